"""Tables and named cases: drawing a row, showing a table, and the steps that read one."""
