-- The generic cell rate algorithm: the key holds the time by which all that was spent is paid back.
local key, cost, period = KEYS[4], tonumber(ARGV[2]), tonumber(ARGV[3])
local paid_by = math.max(tonumber(redis.call('GET', key) or 0), now) + cost
if paid_by - now > period + 1 then
  return 0
end
redis.call('SET', key, paid_by, 'PX', math.ceil(paid_by - now))
return 1
