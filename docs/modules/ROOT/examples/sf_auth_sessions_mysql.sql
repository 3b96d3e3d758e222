CREATE TABLE sf_auth_sessions (
    session_id     VARBINARY(64) PRIMARY KEY,
    user_id        VARBINARY(1024) NOT NULL, -- UTF-8. As text, "Ann" would equal "ann" and "Ann ".
    created_at     BIGINT NOT NULL,
    last_seen_at   BIGINT NOT NULL,
    expires_at     BIGINT NOT NULL,
    user_agent     VARCHAR(256) NOT NULL,
    address        VARCHAR(64) NOT NULL,
    generation     BIGINT DEFAULT 0 NOT NULL, -- rises with regenerate()
    regenerated_at BIGINT DEFAULT 0 NOT NULL,
    refresh_mark   BIGINT DEFAULT 0 NOT NULL,
    INDEX by_user (user_id(255)),
    INDEX by_expiry (expires_at)
) ENGINE = InnoDB CHARACTER SET utf8mb4;
