-- Goes before every script. All times are Redis's own, so the nodes' clocks need not agree.
local NODES, PRESENCE, LEASES = KEYS[1], KEYS[2], KEYS[3]
local me = ARGV[1]
local time = redis.call('TIME')
local now = time[1] * 1000 + math.floor(time[2] / 1000)

-- A killed node loses its subscription at once. One that is paused or cut off runs out of time.
local known = {}
local function alive(node)
  if known[node] == nil then
    local ends = tonumber(redis.call('ZSCORE', NODES, node) or 0)
    known[node] = ends > now and redis.call('PUBSUB', 'NUMSUB', 'yomi:node:' .. node)[2] > 0
  end
  return known[node]
end
