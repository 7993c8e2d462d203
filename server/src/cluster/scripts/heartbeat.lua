-- Gives this node more time, buries the dead, and returns the presence of the living.
-- Returns nothing to a node that has been given up on.
local lifetime, presence, replaced = tonumber(ARGV[2]), ARGV[3], ARGV[4]
if replaced then
  -- Redis still counts a subscription that went silent, and the node could not claim its own rooms again.
  known[replaced] = false
elseif not alive(me) then
  return {}
end
redis.call('PUBLISH', 'yomi:node:' .. me, 'echo')
redis.call('ZADD', NODES, now + lifetime, me)
redis.call('HSET', PRESENCE, me, presence)
known[me] = true

local buried = false
for _, node in ipairs(redis.call('ZRANGE', NODES, 0, -1)) do
  if not alive(node) then
    redis.call('ZREM', NODES, node)
    redis.call('HDEL', PRESENCE, node)
    buried = true
  end
end
if buried then
  local leases = redis.call('HGETALL', LEASES)
  for index = 1, #leases, 2 do
    if not alive(leases[index + 1]) then
      redis.call('HDEL', LEASES, leases[index])
    end
  end
end
return redis.call('HGETALL', PRESENCE)
