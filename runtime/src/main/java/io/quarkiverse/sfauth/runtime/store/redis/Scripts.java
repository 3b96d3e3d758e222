package io.quarkiverse.sfauth.runtime.store.redis;

/**
 * The Lua that keeps a user's keys in step. The set of live sessions is always the first key.
 *
 * <p>While a slot moves, Redis Cluster refuses a script that declares several keys of which one is missing. So a script
 * declares only the set where it can, and ignores the errors of keys that it merely tidies.
 */
final class Scripts {

    /** The answer of a script that begins with {@link #DETAILS_ARE_HERE}, and wants that key declared. */
    static final int DECLARE_DETAILS = -1;

    /** The last argument is the details key. If only that is missing, it may be on the slot's other server. */
    private static final String DETAILS_ARE_HERE = """
            local details = ARGV[#ARGV]
            if #KEYS == 1 then
              local left = redis.pcall('PTTL', details)
              if type(left) ~= 'number' or (left == -2 and redis.call('PTTL', KEYS[1]) ~= -2) then return -1 end
            end
            """;

    private static final String DROP = """
            local function drop(id, details, data)
              redis.pcall('HDEL', details, id)
              redis.pcall('HDEL', data, id, id .. ':v')
              return redis.call('ZREM', KEYS[1], id, id .. ':gh', id .. ':gl', id .. ':at', id .. ':n')
            end
            """;

    /**
     * Arguments: id, expiresAt, details, now, "add" or "renew", the data key and the details key. A script, so that a
     * renewal cannot race a removal. It deletes only what is there: after its first write, a full server would let it
     * add more.
     */
    static final String SAVE = DETAILS_ARE_HERE + DROP + """
            local id, expiresAt, now, data = ARGV[1], tonumber(ARGV[2]), tonumber(ARGV[4]), ARGV[6]
            local known = tonumber(redis.call('ZSCORE', KEYS[1], id))
            if ARGV[5] == 'renew' and (not known or known <= now or known > expiresAt) then return 0 end
            local first = redis.call('PTTL', KEYS[1]) == -2
            redis.call('ZADD', KEYS[1], ARGV[2], id)
            if first then
              redis.call('DEL', details)
              redis.pcall('DEL', data)
            end
            redis.call('HSET', details, id, ARGV[3])
            local marks = not known and redis.call('ZSCORE', KEYS[1], ':n')
            if marks then redis.call('ZADD', KEYS[1], marks, id .. ':n') end
            for _, key in ipairs({KEYS[1], details}) do
              if redis.call('PTTL', key) < expiresAt - now then redis.call('PEXPIRE', key, string.format('%.0f', expiresAt - now)) end
            end
            redis.pcall('PEXPIRE', data, string.format('%.0f', redis.call('PTTL', KEYS[1])))
            for _, gone in ipairs(redis.call('ZRANGEBYSCORE', KEYS[1], 0, ARGV[4], 'LIMIT', 0, 100)) do drop(gone, details, data) end
            return 1
            """;

    /** Arguments: id, the details key and the data key. The id may be a user's input, and must name no part of a state. */
    static final String REMOVE = DROP + """
            if ARGV[1] == '' or string.find(ARGV[1], ':', 1, true) then return 0 end
            return drop(ARGV[1], ARGV[2], ARGV[3])
            """;

    /** Arguments: the details key and the data key. */
    static final String REMOVE_ALL = """
            redis.pcall('DEL', ARGV[1])
            redis.pcall('DEL', ARGV[2])
            return redis.call('DEL', KEYS[1])
            """;

    /** In place of {@code ZMSCORE}. */
    static final String SCORES = """
            local scores = {}
            for i, member in ipairs(ARGV) do scores[i] = redis.call('ZSCORE', KEYS[1], member) end
            return scores
            """;

    /** Arguments: id, now, and as {@link States} has them, the generation's halves and the time. Higher is more negative. */
    static final String RAISE = """
            local id = ARGV[1]
            local function score(member, absent) return tonumber(redis.call('ZSCORE', KEYS[1], member)) or absent end
            if score(id, 0) <= tonumber(ARGV[2]) then return 0 end
            local high, low = score(id .. ':gh', -1), score(id .. ':gl', -1)
            if tonumber(ARGV[3]) > high or (tonumber(ARGV[3]) == high and tonumber(ARGV[4]) >= low) then return 0 end
            redis.call('ZADD', KEYS[1], ARGV[3], id .. ':gh', ARGV[4], id .. ':gl', ARGV[5], id .. ':at')
            return 1
            """;

    /** Arguments: the mark's halves, as {@link States} has them. */
    static final String MARK_REFRESHED = """
            if redis.call('PTTL', KEYS[1]) == -2 then return 0 end
            local marks = (tonumber(redis.call('ZSCORE', KEYS[1], ':n')) or -1) - 1
            redis.call('ZADD', KEYS[1], string.format('%.0f', marks), ':n', ARGV[1], ':mh', ARGV[2], ':ml')
            return 1
            """;

    /** A session whose details were evicted is still listed, or its user could not end it. */
    private static final String DETAILS_OF_ALIVE = """
            for i = 1, #alive, 2 do
              if tonumber(alive[i + 1]) > tonumber(ARGV[1]) then
                found[#found + 1] = redis.call('HGET', details, alive[i])
                  or cjson.encode({id = alive[i], expiresAt = string.format('%.0f', tonumber(alive[i + 1]))})
              end
            end
            return found
            """;

    /** Arguments: now, and the details key. */
    static final String LIST = DETAILS_ARE_HERE + """
            local found, alive = {}, redis.call('ZRANGEBYSCORE', KEYS[1], '(' .. ARGV[1], '+inf', 'WITHSCORES')
            """ + DETAILS_OF_ALIVE;

    /** Keys: alive, details. Arguments: now, and a cursor. The answer begins with the next cursor. */
    static final String LIST_SOME = """
            local page = redis.call('ZSCAN', KEYS[1], ARGV[2], 'COUNT', 100)
            local found, alive, details = {page[1]}, page[2], KEYS[2]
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

    private Scripts() {}
}
