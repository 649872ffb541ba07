"""Make workbooks as other programs do."""

import io
import re
import zipfile
from pathlib import Path

from openpyxl import Workbook


def workbook(name="w.xlsx", **sheets):
    book = Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(name)
    return name


def edited(name, pattern, replacement):
    """Change the XML of a workbook's sheets, to what other programs write."""
    with (
        zipfile.ZipFile(io.BytesIO(Path(name).read_bytes())) as old,
        zipfile.ZipFile(name, "w", zipfile.ZIP_DEFLATED) as new,
    ):
        assert any(re.search(pattern, old.read(member)) for member in old.namelist())
        for member in old.namelist():
            new.writestr(member, re.sub(pattern, replacement, old.read(member)))
    return name
