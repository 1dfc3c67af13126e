"""People in a course: roster files, sections and staff."""
