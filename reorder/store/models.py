"""The tables. A change here needs a migration in db/versions; a test holds the two together."""

from datetime import datetime
from typing import Any

from sqlalchemy import JSON, BigInteger, ForeignKey, LargeBinary, MetaData, String, Text
from sqlalchemy.orm import DeclarativeBase, Mapped, mapped_column


class Base(DeclarativeBase):
    # SQLite can alter only constraints that have names.
    metadata = MetaData(
        naming_convention={
            "pk": "pk_%(table_name)s",
            "fk": "fk_%(table_name)s_%(column_0_name)s",
            "ix": "ix_%(table_name)s_%(column_0_name)s",
            "uq": "uq_%(table_name)s_%(column_0_name)s",
        }
    )


class Blob(Base):
    """A matrix, a file or an order: compressed, and stored once however many sessions use it."""

    __tablename__ = "blobs"

    digest: Mapped[str] = mapped_column(String(64), primary_key=True)  # SHA-256, uncompressed
    content: Mapped[bytes] = mapped_column(LargeBinary)


class SavedSession(Base):
    __tablename__ = "sessions"

    id: Mapped[str] = mapped_column(String(32), primary_key=True)
    owner: Mapped[str] = mapped_column(String(64), index=True)
    revision: Mapped[int]  # counts changes of the choices, so that a tab can tell another's
    name: Mapped[str] = mapped_column(Text)
    notes: Mapped[str] = mapped_column(Text, default="")
    summary: Mapped[str] = mapped_column(Text)
    page: Mapped[str] = mapped_column(String(20))  # where it was last changed
    thumbnail: Mapped[bytes] = mapped_column(LargeBinary)
    size: Mapped[int] = mapped_column(BigInteger, default=0)  # of its blobs, in bytes
    is_draft: Mapped[bool] = mapped_column(default=True)
    share_token: Mapped[str | None] = mapped_column(String(64), unique=True)
    share_page: Mapped[str] = mapped_column(String(20), default="")
    in_gallery: Mapped[bool] = mapped_column(default=False)
    created: Mapped[datetime]  # UTC
    updated: Mapped[datetime]
    deleted: Mapped[datetime | None]
    state: Mapped[dict[str, Any]] = mapped_column(JSON)


class Part(Base):
    """A blob that a session's state refers to."""

    __tablename__ = "parts"

    session_id: Mapped[str] = mapped_column(ForeignKey("sessions.id"), primary_key=True)
    digest: Mapped[str] = mapped_column(ForeignKey("blobs.digest"), primary_key=True, index=True)


class Key(Base):
    """A secret that stands for an owner: a recovery link's, or a browser's that has used one."""

    __tablename__ = "keys"

    digest: Mapped[str] = mapped_column(String(64), primary_key=True)
    owner: Mapped[str] = mapped_column(String(64), index=True)
    is_recovery: Mapped[bool]


class Experiment(Base):
    __tablename__ = "experiments"

    id: Mapped[str] = mapped_column(String(32), primary_key=True)
    owner: Mapped[str] = mapped_column(String(64), index=True)
    name: Mapped[str] = mapped_column(Text)
    status: Mapped[str] = mapped_column(String(20))  # running, cancelled or finished
    problem: Mapped[str] = mapped_column(Text, default="")  # why it is not getting on
    runner: Mapped[str] = mapped_column(String(32), default="")  # the process that works on it
    heard: Mapped[datetime | None]  # when that last said so
    created: Mapped[datetime]
    plan: Mapped[dict[str, Any]] = mapped_column(JSON)


class Run(Base):
    __tablename__ = "runs"

    experiment_id: Mapped[str] = mapped_column(ForeignKey("experiments.id"), primary_key=True)
    number: Mapped[int] = mapped_column(primary_key=True, autoincrement=False)
    outcome: Mapped[dict[str, Any]] = mapped_column(JSON)
