"""Experiments and their runs: as their owner sees them, and as the process that runs them does."""

import secrets
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from datetime import UTC, datetime, timedelta
from itertools import count

from sqlalchemy import delete, func, or_, select
from sqlalchemy.orm import Session

from reorder import limits
from reorder.errors import InputError
from reorder.experiments.plan import Plan
from reorder.experiments.runs import Outcome
from reorder.store.database import Database, now
from reorder.store.models import Experiment, Run
from reorder.store.sessions import storable

RUNNING, CANCELLED, FINISHED = "running", "cancelled", "finished"
COMMAND_LINE = "command line"  # an owner whose experiments no server takes up
_SILENCE = timedelta(seconds=15)  # after which a runner is taken to have died
_ERROR = Run.outcome["error"].as_string()


@dataclass(frozen=True)
class Study:
    id: str
    owner: str
    name: str
    status: str
    problem: str
    created: datetime
    plan: Plan
    done: int
    failed: int  # of those that are done


def _study(db: Session, row: Experiment) -> Study:
    counts = select(func.count(), func.count(_ERROR)).where(Run.experiment_id == row.id)
    done, failed = db.execute(counts).one()
    created, plan = row.created.replace(tzinfo=UTC), Plan(**row.plan)
    return Study(row.id, row.owner, row.name, row.status, row.problem, created, plan, done, failed)


def _tidied(name: str) -> str:
    """A page shows a run of spaces as one, so they must not be all that tells two names apart."""
    return " ".join(storable(name).split())


class Experiments:
    """One person's. Every query names the owner."""

    def __init__(self, database: Database, owner: str) -> None:
        self.database, self.owner = database, owner

    def _own(self, db: Session, experiment_id: str) -> Experiment:
        row = db.get(Experiment, storable(experiment_id))
        if row is None or row.owner != self.owner:
            raise InputError("This experiment was deleted, or belongs to another browser.")
        return row

    def _free_name(self, db: Session, name: str, but_for: str = "") -> str:
        """Put a number after a name that another of the owner's experiments has."""
        others = Experiment.owner == self.owner, Experiment.id != but_for
        taken = set(db.scalars(select(Experiment.name).where(*others)))
        endings = (f" ({k})" if k > 1 else "" for k in count(1))
        names = (name[: limits.LONGEST_NAME - len(ending)] + ending for ending in endings)
        return next(each for each in names if each not in taken)

    def start(self, name: str, plan: Plan) -> Study:
        with self.database.transaction(writes=True) as db:
            own = db.scalar(select(func.count()).where(Experiment.owner == self.owner)) or 0
            if own >= limits.EXPERIMENTS.value:
                raise limits.EXPERIMENTS.refusal(f"That would make {own + 1}", "Delete one")
            row = Experiment(
                id=secrets.token_hex(16),
                owner=self.owner,
                name=self._free_name(db, _tidied(name) or "Untitled"),
                status=RUNNING,
                created=now(),
                plan=asdict(plan),
            )
            db.add(row)
            db.flush()
            return _study(db, row)

    def names(self) -> dict[str, tuple[str, datetime]]:
        """By id, the newest first."""
        query = select(Experiment).where(Experiment.owner == self.owner)
        with self.database.transaction() as db:
            rows = db.scalars(query.order_by(Experiment.created.desc()))
            return {row.id: (row.name, row.created.replace(tzinfo=UTC)) for row in rows}

    def study(self, experiment_id: str) -> Study:
        with self.database.transaction() as db:
            return _study(db, self._own(db, experiment_id))

    def outcomes(self, experiment_id: str) -> dict[int, Outcome]:
        with self.database.transaction() as db:
            own = Run.experiment_id == self._own(db, experiment_id).id
            return {run.number: run.outcome for run in db.scalars(select(Run).where(own))}

    def set_running(self, experiment_id: str, is_running: bool) -> None:
        with self.database.transaction(writes=True) as db:
            row = self._own(db, experiment_id)
            if row.status != FINISHED:
                row.status, row.problem = RUNNING if is_running else CANCELLED, ""

    def rename(self, experiment_id: str, name: str) -> None:
        if not _tidied(name):
            raise InputError("An experiment needs a name. Type one.")
        with self.database.transaction(writes=True) as db:
            row = self._own(db, experiment_id)
            row.name = self._free_name(db, _tidied(name), row.id)

    def retry_failed(self, experiment_id: str) -> None:
        """Queue the failed runs of a finished experiment again.

        An unfinished one is left alone, because its runner has already listed what it lacks.
        """
        with self.database.transaction(writes=True) as db:
            row = self._own(db, experiment_id)
            if row.status == FINISHED:
                db.execute(delete(Run).where(Run.experiment_id == row.id, _ERROR.is_not(None)))
                row.status = RUNNING

    def delete(self, experiment_id: str) -> None:
        with self.database.transaction(writes=True) as db:
            row = self._own(db, experiment_id)
            db.execute(delete(Run).where(Run.experiment_id == row.id))
            db.delete(row)


class Claims:
    """One process's hold on experiments. Of several servers, only one runs each."""

    def __init__(self, database: Database) -> None:
        self.database, self._runner = database, secrets.token_hex(16)

    def unattended(self) -> list[str]:
        is_free = or_(Experiment.heard.is_(None), Experiment.heard < now() - _SILENCE)
        wanted = Experiment.status == RUNNING, Experiment.owner != COMMAND_LINE, is_free
        with self.database.transaction() as db:
            return list(db.scalars(select(Experiment.id).where(*wanted)))

    def claim(self, experiment_id: str) -> tuple[Study, list[int]] | None:
        """The experiment and the runs that it still lacks, unless another process has it."""
        with self.database.transaction(writes=True) as db:
            row = db.get(Experiment, experiment_id)
            if row is None or row.status != RUNNING:
                return None
            if row.owner != COMMAND_LINE and row.heard and row.heard >= now() - _SILENCE:
                return None
            row.runner, row.heard = self._runner, now()
            done = set(db.scalars(select(Run.number).where(Run.experiment_id == row.id)))
            study = _study(db, row)
            return study, [number for number in range(len(study.plan)) if number not in done]

    def _held(self, db: Session, experiment_id: str) -> Experiment | None:
        row = db.get(Experiment, experiment_id)
        return row if row and row.runner == self._runner else None

    def keep(self, experiment_id: str, outcomes: Mapping[int, Outcome], problem: str = "") -> bool:
        """Store these runs, and renew the claim. False if the runner should stop."""
        with self.database.transaction(writes=True) as db:
            if row := self._held(db, experiment_id):
                db.add_all(
                    Run(experiment_id=row.id, number=n, outcome=o) for n, o in outcomes.items()
                )
                row.heard, row.problem = now(), problem
            return row is not None and row.status == RUNNING

    def release(self, experiment_id: str, is_finished: bool) -> None:
        with self.database.transaction(writes=True) as db:
            if row := self._held(db, experiment_id):
                row.runner, row.heard = "", None
                row.status = FINISHED if is_finished else row.status
