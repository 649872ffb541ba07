"""Parquet files, if pyarrow is installed. They are read as the data frames that they hold."""

from collections.abc import Iterator
from typing import Any

from solvers.basics import limits
from solvers.basics.errors import InputError, describe

_BATCH_ROWS = 1 << 16
_ROOM_FOR_NUMBERS = 2  # in memory, one takes 8 bytes, however few digits it has


def is_parquet(data: bytearray) -> bool:
    return data.startswith(b"PAR1\x15")  # the mark, and the first byte of a page's header


def parquet_frame(data: bytearray) -> Any:
    try:
        import pyarrow
        from pyarrow.parquet import ParquetFile
    except ImportError:
        raise InputError("this is a Parquet file, which needs: pip install pyarrow") from None
    try:
        file = ParquetFile(pyarrow.BufferReader(data))
        table = pyarrow.Table.from_batches(_batches(file), file.schema_arrow)
        frame = table.to_pandas(integer_object_nulls=True)  # so that none is rounded
    except (InputError, MemoryError):
        raise
    except Exception as error:  # from the file's structure, or from what it says of the frame
        raise InputError(f"the Parquet file is damaged ({describe(error)})") from None
    is_counted = frame.index.equals(frame.reset_index(drop=True).index)
    has_labels = frame.index.name is not None or not is_counted
    return frame.reset_index(allow_duplicates=True) if has_labels else frame


def _batches(file: Any) -> Iterator[Any]:
    """A text may be stored once and fill any number of rows, so few rows are unpacked at a time."""
    groups = map(file.metadata.row_group, range(file.metadata.num_row_groups))
    chunks = [group.column(column) for group in groups for column in range(group.num_columns)]
    limits.require_cells(sum(chunk.num_values for chunk in chunks))
    limits.require_bytes(sum(chunk.total_uncompressed_size for chunk in chunks))
    longest_row = sum(c.total_uncompressed_size for c in chunks if "BYTE" in c.physical_type)
    unpacked = 0
    for batch in file.iter_batches(min(_BATCH_ROWS, limits.FILE_BYTES // (longest_row + 1) + 1)):
        columns = (getattr(column, "indices", column) for column in batch.columns)  # of categories
        unpacked += sum(column.nbytes for column in columns)
        limits.require_bytes(unpacked // _ROOM_FOR_NUMBERS)
        yield batch
