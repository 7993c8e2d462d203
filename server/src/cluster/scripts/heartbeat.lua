-- Gives this node more time, buries the dead, and returns the presence of the living.
-- Returns nothing to a node that has been given up on.
local lifetime, presence, is_new = tonumber(ARGV[2]), ARGV[3], ARGV[4] == '1'
if not is_new and not alive(me) then
  return {}
end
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
