"""A package, so that pytest stops the shared browser and its event loop on leaving this folder."""
