-- Takes each of the leases named that no living node has, and returns who then holds them.
if not alive(me) then
  return redis.error_reply('ERR this node has been given up on')
end
local holders = {}
for index = 2, #ARGV do
  local holder = redis.call('HGET', LEASES, ARGV[index])
  if not holder or not alive(holder) then
    holder = me
    redis.call('HSET', LEASES, ARGV[index], me)
  end
  holders[index - 1] = holder
end
return holders
