-- Sets how many of something this node holds, and returns how many the other living nodes do.
local key, own, lifetime = KEYS[4], tonumber(ARGV[2]), tonumber(ARGV[3])
local counts, elsewhere = {}, 0
for node, count in pairs(cjson.decode(redis.call('GET', key) or '{}')) do
  if node ~= me and alive(node) then
    counts[node], elsewhere = count, elsewhere + count
  end
end
counts[me] = own
redis.call('SET', key, cjson.encode(counts), 'PX', own + elsewhere > 0 and lifetime or 1)
return elsewhere
