"""An experiment's conclusion, and the means and tests that it rests on."""

from dataclasses import dataclass

import pandas as pd
import streamlit as st

from reorder._support.wording import count, number
from reorder.experiments import conclusion, coverage
from reorder.experiments.contests import Contest, Contests, compared, contests, of_variant
from reorder.experiments.plan import Plan, Variant, method_title, variant_title
from reorder.ui.shell import text

_UNSURE = "†"
_DIGITS = range(3, 7)  # of a mean; more would not fit the table


@dataclass(frozen=True, eq=False)
class Summary:
    plan: Plan
    is_finished: bool
    said: list[str]
    gaps: list[str]
    contests: Contests
    times: pd.Series  # each method's median, over the same tables as the means

    @staticmethod
    def of(plan: Plan, runs: pd.DataFrame, measure: str) -> "Summary":
        counted = pd.concat(compared(of_variant(runs, each), measure) for each in plan.variants)
        return Summary(
            plan,
            len(runs) == len(plan),
            conclusion.sentences(plan, runs, measure),
            coverage.sentences(plan, runs, measure),
            contests(plan, runs, measure),
            counted.groupby("method")["seconds"].median(),
        )


def answer(summary: Summary) -> None:
    first, *others = summary.said
    with st.container(key="answer"):
        st.markdown(f"**{text.escape(first)}** {text.escape(' '.join(others))}")
    with st.container():
        if summary.gaps:
            st.warning(text.escape(" ".join(summary.gaps)))


def means(summary: Summary) -> None:
    plan, found = summary.plan, summary.contests
    if not found:
        return
    columns = {
        variant_title(variant): _column(found[variant], summary.is_finished)
        for variant in plan.variants
        if variant in found
    }
    columns["Median time"] = {
        method: f"{number(1000 * seconds, 2)}\u00a0ms" for method, seconds in summary.times.items()
    }
    table = pd.DataFrame(columns).reindex(plan.methods).fillna("–").rename(index=method_title)
    total = plan.tables_of_a_variant
    if all(result.tables == total for result in found.values()):
        about = f"Means over {count(total, 'table')} of each pattern."
    else:
        about = "Means over the tables on which every method has a result."
        counts = {variant_title(v): f"{own.tables:,} of {total:,}" for v, own in found.items()}
        table.loc["*Tables*"] = [counts.get(name, "") for name in table]
    if summary.is_finished:
        about += " Bold is the best mean."
        if any(result.unsure for result in found.values()):
            about += f" {_UNSURE} marks a method that may be behind by chance alone."
    st.table(table)
    st.caption(about)


def _column(result: Contest, is_finished: bool) -> dict[str, str]:
    """Write the means as Markdown, with enough digits to show who is ahead."""
    best, behind = result.means[result.ahead[0]], [result.means[method] for method in result.leads]
    apart = (d for d in _DIGITS if all(number(best, d) != number(mean, d) for mean in behind))
    digits = next(apart, _DIGITS[-1])
    cells = {method: number(mean, digits) for method, mean in result.means.items()}
    if is_finished:
        cells |= {method: f"**{cells[method]}**" for method in result.ahead}
        cells |= {method: f"{cells[method]}\u00a0{_UNSURE}" for method in result.unsure}
    return cells


def leads(summary: Summary, variant: Variant) -> None:
    result = summary.contests.get(variant)
    if not (summary.is_finished and result and result.leads):
        return
    lines = {
        method_title(method): {
            "Lead": number(lead.gap),
            "Tables won": f"{lead.wins:,}",
            "Tables lost": f"{lead.losses:,}",
            "p": "under 0.001" if lead.p_value < 0.001 else number(lead.p_value, 2),
            "Beyond chance": "no" if method in result.unsure else "yes",
        }
        for method, lead in result.leads.items()
    }
    with st.expander(f"How sure is the lead on “{variant_title(variant)}”?"):
        st.caption(
            f"{' or '.join(map(method_title, result.ahead))} against each method behind it, on "
            f"{count(result.tables, 'table')}. p is how often two equal methods would differ this "
            "much by chance (paired t test), so lower is surer. A lead is beyond chance if p is "
            f"under {number(result.level, 2)}."
        )
        st.table(pd.DataFrame(lines).T)
