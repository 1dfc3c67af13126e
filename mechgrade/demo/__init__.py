"""The demo course: placeholder people, and work simulated through the real actions."""
