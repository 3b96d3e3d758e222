-- Sends the requests in a file, in rotation. Arguments: the file, and how many have been sent before.
-- There is no response function, because with one wrk parses every answer into Lua and becomes the bottleneck.
local requests, count, at = {}, 0, 0

function init(args)
  local file = assert(io.open(args[1], "rb"))
  local all, from = file:read("*a"), 1
  while from <= #all do
    local _, to = all:find("\r\n\r\n", from, true)
    count = count + 1
    requests[count], from = all:sub(from, to), to + 1
  end
  file:close()
  at = tonumber(args[2])
end

function request()
  at = at % count + 1
  return requests[at]
end

function done(summary, latency)
  local e = summary.errors
  io.write(string.format("RESULT %.0f %.0f %.0f %.0f %.0f\n", summary.requests, summary.bytes, summary.duration,
    latency:percentile(99), e.connect + e.read + e.write + e.status + e.timeout))
end
