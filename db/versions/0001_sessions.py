"""Sessions and their blobs, owners' keys, and experiments."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None


def upgrade() -> None:
    op.create_table(
        "blobs",
        sa.Column("digest", sa.String(64), nullable=False),
        sa.Column("content", sa.LargeBinary, nullable=False),
        sa.PrimaryKeyConstraint("digest", name="pk_blobs"),
    )
    op.create_table(
        "sessions",
        sa.Column("id", sa.String(32), nullable=False),
        sa.Column("owner", sa.String(64), nullable=False),
        sa.Column("revision", sa.Integer, nullable=False),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("notes", sa.Text, nullable=False),
        sa.Column("summary", sa.Text, nullable=False),
        sa.Column("page", sa.String(20), nullable=False),
        sa.Column("thumbnail", sa.LargeBinary, nullable=False),
        sa.Column("size", sa.BigInteger, nullable=False),
        sa.Column("is_draft", sa.Boolean, nullable=False),
        sa.Column("share_token", sa.String(64)),
        sa.Column("share_page", sa.String(20), nullable=False),
        sa.Column("in_gallery", sa.Boolean, nullable=False),
        sa.Column("created", sa.DateTime, nullable=False),
        sa.Column("updated", sa.DateTime, nullable=False),
        sa.Column("deleted", sa.DateTime),
        sa.Column("state", sa.JSON, nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_sessions"),
        sa.UniqueConstraint("share_token", name="uq_sessions_share_token"),
    )
    op.create_table(
        "parts",
        sa.Column("session_id", sa.String(32), nullable=False),
        sa.Column("digest", sa.String(64), nullable=False),
        sa.PrimaryKeyConstraint("session_id", "digest", name="pk_parts"),
        sa.ForeignKeyConstraint(["session_id"], ["sessions.id"], name="fk_parts_session_id"),
        sa.ForeignKeyConstraint(["digest"], ["blobs.digest"], name="fk_parts_digest"),
    )
    op.create_index("ix_parts_digest", "parts", ["digest"])
    op.create_table(
        "keys",
        sa.Column("digest", sa.String(64), nullable=False),
        sa.Column("owner", sa.String(64), nullable=False),
        sa.Column("is_recovery", sa.Boolean, nullable=False),
        sa.PrimaryKeyConstraint("digest", name="pk_keys"),
    )
    op.create_table(
        "experiments",
        sa.Column("id", sa.String(32), nullable=False),
        sa.Column("owner", sa.String(64), nullable=False),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("status", sa.String(20), nullable=False),
        sa.Column("problem", sa.Text, nullable=False),
        sa.Column("runner", sa.String(32), nullable=False),
        sa.Column("heard", sa.DateTime),
        sa.Column("created", sa.DateTime, nullable=False),
        sa.Column("plan", sa.JSON, nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_experiments"),
    )
    op.create_table(
        "runs",
        sa.Column("experiment_id", sa.String(32), nullable=False),
        sa.Column("number", sa.Integer, nullable=False, autoincrement=False),
        sa.Column("outcome", sa.JSON, nullable=False),
        sa.PrimaryKeyConstraint("experiment_id", "number", name="pk_runs"),
        sa.ForeignKeyConstraint(
            ["experiment_id"], ["experiments.id"], name="fk_runs_experiment_id"
        ),
    )
    for table in ("sessions", "keys", "experiments"):
        op.create_index(f"ix_{table}_owner", table, ["owner"])
