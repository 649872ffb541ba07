"""A file to start a search from: any tour, or a whole result."""

from solvers.basics.errors import CheckError, InputError
from solvers.basics.files import FilePath
from solvers.formats.notices import notice
from solvers.formats.results.result import decode_result
from solvers.formats.tours.reading import TourFile
from solvers.instances.base import Instance
from solvers.questions.result import Result


def load_initial(
    path: FilePath, instance: Instance, *, encoding: str | None = None, by: str | None = None
) -> Result | list[int]:
    """Return a result for this instance whole, and of any other file just its tour."""
    file = TourFile(path, instance, encoding)
    objection = None
    if file.listed.result is not None:
        try:
            result = decode_result(file.listed.result)
        except (InputError, CheckError) as error:
            objection = str(error)
        else:
            if result.instance.same_as(instance):
                return result
            objection = "it is a result for other points or lengths"
    try:
        tour, _ = file.as_indices(by)
    except CheckError as error:
        raise InputError(f"{path}: {error}") from None
    if objection:
        notice(path, f"only its tour is used, since {objection}")
    return tour
