package io.quarkiverse.sfauth.runtime.store.redis;

/** The Lua that keeps a user's keys in step. The set of live sessions is always the first key. */
final class Scripts {

    /**
     * Keys: alive, details. Arguments: id, expiresAt, details, now, "add" or "renew", and the data key. A script, so that a renewal cannot race a removal. It deletes only what is there: after its first write, a full server would let it add more.
     *
     * <p>Here and in the removals the data key is not declared, and its errors are ignored. Most users have none, and while a slot moves, Redis Cluster refuses a script that declares a missing key.
     */
    static final String SAVE = """
            local id, expiresAt, now, data = ARGV[1], tonumber(ARGV[2]), tonumber(ARGV[4]), ARGV[6]
            if redis.call('PTTL', KEYS[1]) == -2 and redis.call('PTTL', KEYS[2]) ~= -2 then redis.call('DEL', KEYS[2]) end
            for _, gone in ipairs(redis.call('ZRANGEBYSCORE', KEYS[1], '-inf', ARGV[4], 'LIMIT', 0, 100)) do
              redis.call('ZREM', KEYS[1], gone)
              redis.call('HDEL', KEYS[2], gone)
            end
            if ARGV[5] == 'renew' then
              local known = tonumber(redis.call('ZSCORE', KEYS[1], id))
              if not known or known <= now or known > expiresAt then return 0 end
            end
            redis.call('ZADD', KEYS[1], ARGV[2], id)
            redis.call('HSET', KEYS[2], id, ARGV[3])
            for _, key in ipairs(KEYS) do
              if redis.call('PTTL', key) < expiresAt - now then redis.call('PEXPIRE', key, string.format('%.0f', expiresAt - now)) end
            end
            local left = redis.pcall('PTTL', data)
            if type(left) == 'number' and left ~= -2 then
              redis.call('PEXPIRE', data, string.format('%.0f', redis.call('PTTL', KEYS[1])))
              for _, field in ipairs(redis.pcall('HKEYS', data)) do
                if not redis.call('ZSCORE', KEYS[1], string.match(field, '^[^:]*')) then redis.call('HDEL', data, field) end
              end
            end
            return 1
            """;

    /** Keys: alive, details. Arguments: id, and the data key. */
    static final String REMOVE = """
            redis.call('ZREM', KEYS[1], ARGV[1])
            redis.pcall('HDEL', ARGV[2], ARGV[1], ARGV[1] .. ':v')
            return redis.call('HDEL', KEYS[2], ARGV[1])
            """;

    /** Keys: alive, details. Argument: the data key. */
    static final String REMOVE_ALL = """
            redis.pcall('DEL', ARGV[1])
            return redis.call('DEL', KEYS[1], KEYS[2])
            """;

    /** A session whose details were evicted is still listed, or its user could not end it. */
    private static final String DETAILS_OF_ALIVE = """
            for i = 1, #alive, 2 do
              if tonumber(alive[i + 1]) > tonumber(ARGV[1]) then
                found[#found + 1] = redis.call('HGET', KEYS[2], alive[i])
                  or cjson.encode({id = alive[i], expiresAt = string.format('%.0f', tonumber(alive[i + 1]))})
              end
            end
            return found
            """;

    /** Keys: alive, details. Argument: now. */
    static final String LIST = """
            local found, alive = {}, redis.call('ZRANGEBYSCORE', KEYS[1], '(' .. ARGV[1], '+inf', 'WITHSCORES')
            """ + DETAILS_OF_ALIVE;

    /** Keys: alive, details. Arguments: now, and a cursor. The answer begins with the next cursor. */
    static final String LIST_SOME = """
            local page = redis.call('ZSCAN', KEYS[1], ARGV[2], 'COUNT', 100)
            local found, alive = {page[1]}, page[2]
            """ + DETAILS_OF_ALIVE;

    /** Keys: alive, data. Arguments: id, now. */
    static final String READ = """
            if (tonumber(redis.call('ZSCORE', KEYS[1], ARGV[1])) or 0) <= tonumber(ARGV[2]) then return {} end
            local version = redis.call('HGET', KEYS[2], ARGV[1] .. ':v')
            return version and {version, redis.call('HGET', KEYS[2], ARGV[1])} or {}
            """;

    /** Keys: alive, data. Arguments: id, now, the expected version, the new one, and the blob. */
    static final String WRITE = """
            if (tonumber(redis.call('ZSCORE', KEYS[1], ARGV[1])) or 0) <= tonumber(ARGV[2]) then return 0 end
            local version = redis.call('HGET', KEYS[2], ARGV[1] .. ':v') or '0'
            if version ~= ARGV[3] and version ~= ARGV[4] then return 0 end
            redis.call('HSET', KEYS[2], ARGV[1], ARGV[5], ARGV[1] .. ':v', ARGV[4])
            local left = redis.call('PTTL', KEYS[1])
            if left > 0 then redis.call('PEXPIRE', KEYS[2], string.format('%.0f', left)) end
            return 1
            """;

    /** Keys: alive, details, data. Arguments: id, now, and the new id. It adds before it deletes, or a key would lose its expiry. */
    static final String MOVE = """
            local old, new = ARGV[1], ARGV[3]
            local expiresAt = redis.call('ZSCORE', KEYS[1], old)
            if (tonumber(expiresAt) or 0) <= tonumber(ARGV[2]) then return redis.call('ZSCORE', KEYS[1], new) and 1 or 0 end
            local details, blob = redis.call('HGET', KEYS[2], old), redis.call('HGET', KEYS[3], old)
            redis.call('ZADD', KEYS[1], expiresAt, new)
            redis.call('ZREM', KEYS[1], old)
            if details then
              local first, last = string.find(details, old, 1, true)
              redis.call('HSET', KEYS[2], new, string.sub(details, 1, first - 1) .. new .. string.sub(details, last + 1))
              redis.call('HDEL', KEYS[2], old)
            end
            if blob then
              redis.call('HSET', KEYS[3], new, blob, new .. ':v', redis.call('HGET', KEYS[3], old .. ':v'))
              redis.call('HDEL', KEYS[3], old, old .. ':v')
            end
            return 1
            """;

    private Scripts() {}
}
