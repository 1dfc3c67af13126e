"""Reading a working into chains of equal things. No value of the variant is used here."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from problems.base import DecimalMark
from problems.expressions import ExpressionError
from problems.quantities import KINDS
from problems.working.context import Context, Contexts
from problems.working.conventions import STEMS, stem_and_subscript
from problems.working.glossary import Glossary
from problems.working.lines import numbered
from problems.working.members import MOST_READINGS, Member
from problems.working.readings import Reading
from problems.working.remarks import is_notation, is_remark, pieces
from problems.working.tokeniser import Tokeniser
from problems.working.tokens import Token
from problems.working.units import Powers
from problems.working.words import Vocabulary
from problems.working.wrapping import joined

# Real working has a few hundred. Past this, only the likeliest reading is tried.
_MOST_TOKENS_IN_DOUBT = 2500
_CONTINUES = ("=", "<=", ">=")


@dataclass
class Chain:
    """Members that are said to be equal."""

    members: list[Member]
    is_continued: bool = False
    """Its first member comes from the line before."""
    is_bound: bool = False
    """It only says that one is at least, or at most, the other."""
    context: Context = field(default_factory=Context)

    @property
    def is_qualified(self) -> bool:
        subject = self.members[0].likeliest
        # A symbol with only a unit after it is more likely a label.
        return self.context.is_qualified or bool(subject.names and subject.units and not subject.numerals)


@dataclass
class Line:
    number: int
    text: str
    shown: list[Token | Member] = field(default_factory=list)
    chains: list[Chain] = field(default_factory=list)
    problem: str = ""
    earlier: list["Line"] = field(default_factory=list)
    """Where a formula is wrapped, the lines that it starts on. They share this one's verdict."""


class Reader:
    def __init__(self, glossary: Glossary, decimal_mark: DecimalMark) -> None:
        self.glossary, self.vocabulary = glossary, Vocabulary(glossary)
        self.tokeniser = Tokeniser(self.vocabulary, decimal_mark)
        self.subject: Member | None = None
        self.contexts, self.tokens_read = Contexts(), 0

    def lines(self, text: str) -> Iterator[Line]:
        for wrapped, plain in joined(numbered(text)):
            *earlier, line = (Line(number, typed, problem=excess) for number, typed, excess in wrapped)
            line.earlier = earlier
            if not line.problem:
                self._read(line, plain)
            if line.problem:
                line.shown, line.chains, self.subject = [], [], None
            yield line

    def _read(self, line: Line, plain: str) -> None:
        if not re.search("[=<>]", plain):
            self.contexts.note_remark(plain)
            return
        for piece in pieces(self.tokeniser.tokens(plain)):
            if is_remark(piece) or all(token.kind != "relation" for token in piece):
                line.shown += piece
                continue
            try:
                self._read_equation(piece, line)
            except ExpressionError as error:
                # A sentence may well have an equals sign in it.
                if len(re.findall(r"\b[a-z]{3,} [a-z]{2,}\b", plain)) < 2 and "=" in plain:
                    line.problem = line.problem or str(error)
                line.shown += piece
        context = self.contexts.of_line(plain, line.shown)
        for chain in line.chains:
            chain.context = context

    def _read_equation(self, piece: Sequence[Token], line: Line) -> None:
        runs, relations = [list[Token]()], list[Token]()
        for token in piece:
            if token.kind == "relation":
                relations.append(token)
                runs.append([])
            else:
                runs[-1].append(token)
        self.tokens_read += len(piece)
        most = MOST_READINGS if self.tokens_read < _MOST_TOKENS_IN_DOUBT else 1
        members = [Member(run, most) if run and not is_notation(run) else None for run in runs]
        is_continued = not runs[0] and relations[0].text in _CONTINUES and not line.chains
        chain = Chain([self.subject] if is_continued and self.subject else [], is_continued)
        chains, shown = [chain], list[Token | Member]()
        for relation, member, run in zip([None, *relations], members, runs, strict=True):
            shown += filter(None, (relation, *([member] if member else run)))
            if relation and relation.text != "=":
                if len(chain.members) == 1:
                    chain.is_bound = True
                else:
                    chains.append(chain := Chain([]))
            chain.members += [member] if member else []
        for chain in filter(lambda each: each.members, chains):
            self._settle(chain)
            self.subject = chain.members[0]
            if len(chain.members) > 1:
                line.chains.append(chain)
        line.shown += shown

    def _settle(self, chain: Chain) -> None:
        """Put its subject first, and choose between readings by their dimensions."""
        members = chain.members
        if (
            not any(each.likeliest.names for each in members)
            and sum(bool(e.likeliest.units) for e in members) == 1
        ):
            self._prefer_symbols(members)
        if not members[0].likeliest.symbol:
            lone = [
                each
                for each in members
                if each.likeliest.symbol and self.vocabulary.knows(each.likeliest.symbol)
            ]
            subject = next(iter(lone or [each for each in members if each.likeliest.names]), members[0])
            members.sort(key=lambda each: each is not subject)
        symbol = members[0].likeliest.symbol
        self._check_symbols(members[1:] if symbol else members)
        if symbol and " " not in symbol:
            self.vocabulary.declare(symbol)
        for member in members[1:]:
            if member.is_ambiguous and (wanted := members[0].likeliest.powers(self._powers)) is not None:
                self._prefer_balanced(member, wanted)

    def _prefer_symbols(self, members: Sequence[Member]) -> None:
        """In 200 = 0.2W, W is the problem's load and not watts."""
        for member in members:
            for reading in list(member):
                if reading.names and all(map(self.vocabulary.exactly, reading.names)):
                    member.prefer(reading)
                    break

    def _check_symbols(self, members: Sequence[Member]) -> None:
        for member in members:
            strangers = [self._strangers(reading) for reading in self._while_strange(member)]
            if strangers[-1]:
                names = strangers[0]
                # An equation in words, or a textbook's formula with letters that this problem lacks.
                is_prose = sum(len(name) > 3 and name.isalpha() for name in names) > 1
                odd = [name for name in names if stem_and_subscript(name)[0] not in STEMS]
                if odd and not is_prose:
                    shown = odd[0][:30]
                    raise ExpressionError(f"“{shown}” has no value yet. Define it first, as in {shown} = …")

    def _while_strange(self, member: Member) -> Iterator[Reading]:
        for reading in member:
            yield reading
            if not self._strangers(reading):
                member.prefer(reading)
                return

    def _strangers(self, reading: Reading) -> list[str]:
        return [name for name in reading.names if not self.vocabulary.knows(name)]

    def _prefer_balanced(self, member: Member, wanted: Powers) -> None:
        for reading in member:
            if reading.is_bare and reading is member.likeliest:
                return
            if reading.powers(self._powers) == wanted and not self._strangers(reading):
                member.prefer(reading)
                if reading.unit and reading.is_one_number:
                    # Where a force is wanted, 70 N is never 70 times N.
                    member.drop_symbolic()
                return

    def _powers(self, name: str) -> Powers | None:
        entries = self.glossary.meanings(name).entries
        return KINDS[entries[0].kind].dimension if entries else None
