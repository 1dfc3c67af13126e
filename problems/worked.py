"""What numeric and symbolic variants share."""

from abc import abstractmethod

from problems.base import Variant
from problems.typeset import Text


class WorkedVariant(Variant):
    """Its statement and its solution are each typeset once, as plain text and HTML together."""

    @property
    @abstractmethod
    def _statement(self) -> Text: ...

    @property
    @abstractmethod
    def _solution(self) -> Text: ...

    @property
    def statement(self) -> str:
        return self._statement.plain

    @property
    def statement_html(self) -> str:
        return self._statement.html

    @property
    def solution(self) -> str:
        return self._solution.plain

    @property
    def solution_html(self) -> str:
        return self._solution.html
