"""The lower bounds of docs/lower-bounds.md, computed from that page. See rows.c."""

from fractions import Fraction
from functools import lru_cache
from math import comb

NONE, STORED, WHOLE_SPACE, ZERO_SUM, ZERO_COLUMN, SUBCODE, SIMPLEX, PARITY, COUNTING = range(9)
SAMPLES = [(q, longest, trivial, counted) for q, longest in ((2, 40), (3, 30), (4, 26), (2, 131))
           for trivial, counted in ((0, 0), (1, 0), (1, 1), (0, 1)) if longest < 100 or not counted]


def stored(q, n, k):
    """Made-up distances, as rows.c has them."""
    return (n - k) // 2 + 1 if (7 * n + 3 * k + q) % 11 == 0 or (n, k) == (128, 100) else 0


def by_counting(q, length, k):
    n, p = length - (q == 2), 3 if q == 3 else 2
    if k >= n:
        return 0
    shells = [0] + [comb(n, w) * (q - 1) ** (w - 1) for w in range(1, n + 1)]
    share = Fraction(q ** k - 1, q ** n - 1)
    hull = share * Fraction(q ** (n - k) - 1, q ** (n - 1) - 1) * sum(shells[::p])
    hull /= 3 if q == 2 else 1
    return max((d for d in range(1, n + 1) if share * sum(shells[:d]) + hull < 1), default=0)


def expected(q, longest, trivial, counted):
    p = 3 if q == 3 else 2

    def with_parity(k, d):
        return d + d % 2 * (q == 2 and k % 2 == 0)

    @lru_cache(maxsize=None)
    def best(n, k):
        if not 1 <= k <= n:
            return 0, NONE
        copies = 1 if k >= 2 + (q == 2) else p
        shorter = best(n - copies * (q ** k - 1) // (q - 1), k)[0]
        return max([(0, NONE), (trivial * (k == n), WHOLE_SPACE),
                    (2 * trivial * (k == n - 1 and n % p > 0), ZERO_SUM),
                    (stored(q, n, k) if k < n and trivial >= counted else 0, STORED),
                    (best(n - 1, k)[0], ZERO_COLUMN),
                    (best(n, k + 1)[0], SUBCODE),
                    (shorter and shorter + copies * q ** (k - 1), SIMPLEX),
                    (with_parity(k, best(n - 1, k)[0]), PARITY)],
                   key=lambda offer: offer[0])

    table = []
    for n in range(1, longest + 1):
        row, counting = [], 0
        for k in range(n, 0, -1):
            counting = counted and max(counting, by_counting(q, n, k),
                                       with_parity(k, by_counting(q, n - 1, k)))
            row.append([counting, COUNTING] if counting > best(n, k)[0] else list(best(n, k)))
        table += row[::-1]
    return table
