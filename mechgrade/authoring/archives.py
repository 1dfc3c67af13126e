"""Problem files going in and out, singly or in a zip. Nothing is ever unpacked onto the disk."""

import io
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import count

from django.core.exceptions import ValidationError

from problems import InvalidProblem
from problems.errors import PastLimit
from problems.files.document import MAX_BYTES, decode, read_document, tidy

MAX_PROBLEMS = 200
MAX_UPLOAD_MB = 20
MAX_UNPACKED_MB = 40
MAX_ZIP_ENTRIES = 5000
_MB = 1_000_000
# Windows adds .txt unasked.
_SUFFIXES = (".yaml", ".yml", ".yaml.txt", ".yml.txt")
_JUNK = ("__macosx", "thumbs.db", "desktop.ini")
_ZIP_START, _ZIP_ENTRY = (b"PK\x03\x04", b"PK\x05\x06"), b"PK\x01\x02"
# The other methods cannot be unpacked a little at a time.
_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError, OverflowError)


@dataclass(frozen=True)
class ProblemFile:
    name: str
    source: str = ""
    refusal: str = ""


def read_uploads(uploads: Iterable[tuple[str, bytes]]) -> list[ProblemFile]:
    """Each file's text, or why it has none. Raises ValidationError if the whole is past a limit."""
    allowance, files = _Allowance(), list[ProblemFile]()
    for name, content in uploads:
        if content.startswith(_ZIP_START) or name.lower().endswith(".zip"):
            files += _read_zip(name, content, allowance)
        elif not _is_junk(name):
            allowance.spend(1, len(content))
            files.append(_read_text(name, content))
    return files


def check_upload_size(size: int) -> None:
    if size > MAX_UPLOAD_MB * _MB:
        raise ValidationError(f"An upload may be at most {MAX_UPLOAD_MB} MB. Nothing was imported.")


def write_zip(sources: Iterable[tuple[str, str]]) -> bytes:
    """From each problem's id and text. Problems that share an id get numbered names."""
    content, used = io.BytesIO(), set[str]()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for problem_id, source in sources:
            names = (problem_id if number == 1 else f"{problem_id}_{number}" for number in count(1))
            name = next(name for name in names if name.lower() not in used)
            used.add(name.lower())
            archive.writestr(f"{name}.yaml", source)
    return content.getvalue()


@dataclass
class _Allowance:
    files: int = 0
    size: int = 0

    def spend(self, files: int, size: int) -> None:
        self.files, self.size = self.files + files, self.size + size
        if self.files > MAX_PROBLEMS:
            raise ValidationError(f"Import at most {MAX_PROBLEMS} problems at once. Nothing was imported.")
        if self.size > MAX_UNPACKED_MB * _MB:
            raise ValidationError(
                f"The files unpack to more than {MAX_UNPACKED_MB} MB. Nothing was imported."
            )


def _read_zip(name: str, content: bytes, allowance: _Allowance) -> Iterator[ProblemFile]:
    # Counted before opening it, which reads the whole list.
    if content.count(_ZIP_ENTRY) > MAX_ZIP_ENTRIES:
        raise ValidationError(f"A zip may hold at most {MAX_ZIP_ENTRIES:,} files. Nothing was imported.")
    try:
        archive = zipfile.ZipFile(io.BytesIO(content))
    except _DAMAGE:
        yield ProblemFile(name, refusal="This zip is damaged or cut short.")
        return
    entries = [entry for entry in archive.infolist() if not _is_junk(entry.filename)]
    wanted = [entry for entry in entries if entry.filename.lower().endswith(_SUFFIXES)]
    allowance.spend(len(wanted), sum(entry.file_size for entry in wanted))
    if not wanted:
        yield ProblemFile(name, refusal="This zip holds no .yaml or .yml file.")
        return
    for entry in entries:
        path = f"{name}/{entry.filename}"
        if entry in wanted:
            yield _read_entry(path, archive, entry)
        else:
            yield ProblemFile(path, refusal="Only .yaml and .yml files are read from a zip.")


def _read_entry(path: str, archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> ProblemFile:
    if entry.flag_bits & 1:
        return ProblemFile(path, refusal="It is locked with a password. Zip it again without one.")
    if entry.compress_type not in _METHODS:
        return ProblemFile(path, refusal="It is packed in an unusual way. Zip it again with “deflate”.")
    try:
        with archive.open(entry) as file:
            content = file.read(MAX_BYTES + 1)
    except _DAMAGE:
        return ProblemFile(path, refusal="This part of the zip is damaged.")
    return _read_text(path, content)


def _read_text(name: str, content: bytes) -> ProblemFile:
    try:
        source = tidy(decode(content))
    except InvalidProblem as error:
        return ProblemFile(name, refusal=str(error))
    if "\0" in source:
        return ProblemFile(name, refusal="This is not a text file.")
    if not source.strip():
        return ProblemFile(name, refusal="The file is empty.")
    try:
        read_document(source)
    except PastLimit as error:
        return ProblemFile(name, refusal=error.faults[0].message)
    except InvalidProblem:
        pass  # Any other fault can be corrected in the editor.
    return ProblemFile(name, source)


def _is_junk(path: str) -> bool:
    """Folders, and what operating systems and editors leave in them."""
    parts = [part for part in path.lower().replace("\\", "/").split("/") if part not in (".", "..")]
    return any(part.startswith(".") or part in _JUNK for part in parts) or not (parts and parts[-1])
