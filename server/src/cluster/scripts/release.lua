if redis.call('HGET', LEASES, ARGV[2]) == me then
  redis.call('HDEL', LEASES, ARGV[2])
end
