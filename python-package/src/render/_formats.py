"""The file endings that Python reads for the engine. Kept apart from the readers' slow imports."""

import os

# ending: (the format, the package that reads it)
FORMATS = {
    ".xlsx": ("Excel", "python_calamine"),
    ".xlsm": ("Excel", "python_calamine"),
    ".xls": ("Excel", "python_calamine"),
    ".dta": ("Stata", "pandas"),
    ".sav": ("SPSS", "pyreadstat"),
    ".por": ("SPSS", "pyreadstat"),
    ".zsav": ("SPSS", "pyreadstat"),
}


def suffix(path: str) -> str:
    return os.path.splitext(path)[1].lower()
