"""Reading and writing CSV files and workbooks, for rosters, paper exams and reports."""
