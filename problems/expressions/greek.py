"""Greek letters, by the names under which equations spell them."""

import unicodedata

GREEK = {
    spelling: unicodedata.lookup(f"GREEK {case} LETTER {letter.replace('lambda', 'lamda')}")
    for letter in (
        *("alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "kappa", "lambda"),
        *("mu", "nu", "xi", "rho", "sigma", "tau", "phi", "chi", "psi", "omega"),
    )
    for spelling, case in ((letter, "SMALL"), (letter.title(), "CAPITAL"))
}
