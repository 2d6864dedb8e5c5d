package command

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/redisds/redisds/internal/testkit"
	"github.com/redisds/redisds/keyspace"
	"github.com/redisds/redisds/sds"
)

func newDB(t testing.TB) *keyspace.DB {
	t.Helper()
	db, err := keyspace.New(keyspace.Options{})
	require.NoError(t, err)
	return db
}

func do(t testing.TB, db *keyspace.DB, line string) any {
	t.Helper()
	args, err := sds.SplitArgs(line)
	require.NoError(t, err)
	result, err := Do(db, args...)
	if err != nil {
		return err
	}
	return result
}

// play runs a script of "command => reply" lines, in which a reply is written as
// fmt.Sprint would, or as a pattern after "~". "sleep D" moves the clock.
func play(t *testing.T, script string) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		db := newDB(t)
		for line := range strings.Lines(strings.TrimSpace(script)) {
			line, want, checked := strings.Cut(strings.TrimSpace(line), " => ")
			if text, sleeping := strings.CutPrefix(line, "sleep "); sleeping {
				d, err := time.ParseDuration(text)
				require.NoError(t, err)
				time.Sleep(d)
				continue
			}
			got := do(t, db, line)
			if pattern, isPattern := strings.CutPrefix(want, "~"); isPattern {
				assert.Regexp(t, pattern, fmt.Sprint(got), line)
			} else if checked {
				assert.Equal(t, want, fmt.Sprint(got), line)
			} else {
				assert.NotImplements(t, (*error)(nil), got, line)
			}
		}
	})
}

func TestTheYearOneIsAPastDeadlineLikeAnyOther(t *testing.T) {
	play(t, fmt.Sprintf(`
		set k v
		expireat k %d => 1
		exists k => 0`, time.Time{}.Unix()))
}

func TestDispatch(t *testing.T) {
	play(t, `
		pInG => PONG
		ping hi => hi
		echo hi => hi
		select 0 => OK
		select 1 => ERR DB index is out of range
		move k 0 => ERR source and destination objects are the same
		nope a b => ~^ERR unknown command .nope., with args beginning with: .a., .b., $
		ſet k v => ~^ERR unknown command
		get => ERR wrong number of arguments for 'get' command
		mset a 1 b => ERR wrong number of arguments for MSET
		object nope => ERR Unknown subcommand or wrong number of arguments for 'nope'. Try OBJECT HELP.
		object help => ~ENCODING <key>
		set k v
		flushall now => ERR syntax error
		flushdb async => OK
		dbsize => 0
		randomkey => <nil>`)
	_, err := Do(newDB(t))
	assert.EqualError(t, err, "ERR empty command")
}

func TestErrorsAreAlsoThoseOfTheTypedAPI(t *testing.T) {
	db := newDB(t)
	do(t, db, "sadd s 1")
	_, err := Do(db, "GET", "s")
	assert.ErrorIs(t, err, keyspace.ErrWrongType)
}

// The clock of a synctest bubble starts at 946684800.
func TestExpiry(t *testing.T) {
	play(t, `
		set k v ex 10
		sleep 1400ms
		ttl k => 9
		pttl k => 8600
		set k w keepttl get => v
		getex k pxat 946684803000 => w
		pttl k => 1600
		getex k persist => w
		ttl k => -1
		psetex k 5 v
		sleep 5ms
		ttl k => -2
		setex k 0 v => ERR invalid expire time in setex
		set k v ex 9223372036854775 => ERR invalid expire time in set
		set k v ex 1 keepttl => ERR syntax error
		set k v nx xx => ERR syntax error
		set k v exat 1 => OK
		exists k => 0
		set k v
		pexpireat k 9000000000000000000 => 1
		pttl k => 8999999053315198595
		rename k l
		expireat l -62135596800 => 1
		touch k l => 0`)
}

func TestIntrospection(t *testing.T) {
	play(t, `
		rpush l java rust go
		sleep 3s
		debug object l => ~encoding:quicklist serializedlength:29 lru_seconds_idle:3 ql_nodes:1 ql_avg_node:3.00 ql_ziplist_max:-2 ql_uncompressed_size:27$
		debug object none => ERR no such key
		object idletime l => 3
		object refcount l => 1
		object encoding none => <nil>
		object freq l => ~^ERR An LFU maxmemory policy is not selected
		memory usage l samples 0 => ~^[5-9]\d$
		memory usage none => <nil>
		config set maxmemory-policy ALLKEYS-LFU
		set k v
		get k
		object freq k => 6
		sleep 2m
		object freq k => 4
		object idletime k => ~^ERR An LFU maxmemory policy is selected`)
}

func TestDebugObjectGivesRedisFigures(t *testing.T) {
	play(t, `
		set a abcdefghijklmnopqrstuvwxyz012345678912345678
		debug object a => ~encoding:embstr serializedlength:45 
		set a abcdefghijklmnopqrstuvwxyz0123456789123456789
		debug object a => ~encoding:raw serializedlength:46 
		zadd z 1 java 2 rust 3 go
		debug object z => ~encoding:ziplist serializedlength:34 `)
}

// The payload is the one that Redis's manual gives for the value 10.
func TestDumpAndRestore(t *testing.T) {
	play(t, strings.ReplaceAll(`
		restore k 5000 TEN idletime 90 => OK
		object idletime k => 90
		get k => 10
		pttl k => 5000
		restore k 0 TEN => BUSYKEY Target key name already exists.
		restore k -1 TEN replace => ERR Invalid TTL value, must be >= 0
		restore k 0 "\x00\xc0\n" replace => ERR DUMP payload version or checksum are wrong
		restore k 0 TEN freq 1 idletime 1 => ERR syntax error
		config set maxmemory-policy allkeys-lfu
		restore k 0 TEN replace freq 100 => OK
		object freq k => 100
		restore k 1 TEN replace absttl => OK
		dump k => <nil>`, "TEN", `"\x00\xc0\n\t\x00\xbem\x06\x89Z(\x00\n"`))
	db := newDB(t)
	do(t, db, "set k 10")
	assert.Equal(t, "\x00\xc0\n\t\x00\xbem\x06\x89Z(\x00\n", do(t, db, "dump k"))
}

func TestConfig(t *testing.T) {
	play(t, `
		config get zset-* => [zset-max-ziplist-entries 128 zset-max-ziplist-value 64]
		hset h a 1
		config set hash-max-listpack-entries 0
		config get hash-max-listpack-entries => [hash-max-listpack-entries 0]
		hset h b 2
		object encoding h => hashtable
		config set maxmemory 2MB
		config get maxmemory* => [maxmemory-samples 5 maxmemory 2097152 maxmemory-policy noeviction]
		config set maxmemory 9999999999gb => ~argument must be a memory value$
		config set maxmemory-samples 0 => ~argument must be between 1 and 2147483647 inclusive$
		config set list-compress-depth x => ~couldn't be parsed into an integer$
		config set maxmemory-policy lru => ~argument must be one of
		config set save "" => ERR Unsupported CONFIG parameter: save`)
}

func TestFullMemoryRefusesWritesWholeAndLetsDeletesThrough(t *testing.T) {
	const oom = "OOM command not allowed when used memory > 'maxmemory'."
	play(t, `
		rpush l a b c
		mset a 1 b 2
		config set maxmemory 1
		mset a 9 c 9 => `+oom+`
		lmove l m left left => `+oom+`
		getset a 9 => `+oom+`
		copy a c => `+oom+`
		mget a c => [1 <nil>]
		lpop l => a
		rename b c => OK
		expire c 100 => 1
		getdel c => 2
		del a l => 2`)
}

func TestHugeCountsAndOffsetsAllocateNothing(t *testing.T) {
	huge := strconv.FormatInt(math.MaxInt64, 10)
	assert.Less(t, testkit.Allocated(func() {
		play(t, strings.ReplaceAll(`
			sadd s a
			zadd z 1 a
			hset h a 1
			rpush l a
			setrange k HUGE x => ERR string exceeds maximum allowed size (proto-max-bulk-len)
			setrange k 536870912 x => ERR string exceeds maximum allowed size (proto-max-bulk-len)
			srandmember s HUGE => [a]
			srandmember s -HUGE => ERR value is out of range
			hrandfield h -HUGE withvalues => ERR value is out of range
			zrandmember z -2 withscores => [a 1 a 1]
			zunion HUGE z => ERR syntax error
			zrange z -inf inf byscore limit 0 HUGE => [a]
			lpos l a rank -HUGE count HUGE maxlen HUGE => []
			scan 0 count HUGE type set => [0 [s]]
			sscan s 0 count HUGE => [0 [a]]
			sort l alpha limit HUGE HUGE => []
			zpopmin z HUGE => [a 1]
			spop s HUGE => [a]
			lpop l HUGE => [a]`, "HUGE", huge))
	}), int64(1<<20))
}

func TestLongestCommonSubsequence(t *testing.T) {
	play(t, `
		mset a ohmytext b mynewtext
		stralgo lcs keys a b => mytext
		stralgo lcs strings ohmytext mynewtext len => 6
		stralgo lcs keys a b idx => [matches [[[4 7] [5 8]] [[2 3] [0 1]]] len 6]
		stralgo lcs keys a b idx minmatchlen 4 withmatchlen => [matches [[[4 7] [5 8] 4]] len 6]
		stralgo lcs len => ~^ERR Please specify two strings
		setrange a 20000 x
		stralgo lcs keys a a => ~^ERR Insufficient memory`)
}

func TestSort(t *testing.T) {
	play(t, `
		rpush l 3 10 2
		sort l => [2 3 10]
		sort l alpha desc limit 0 2 => [3 2]
		mset w3 1 w10 2 w2 3
		hset h10 name ten
		sort l by w* get # get h*->name => [3 <nil> 10 ten 2 <nil>]
		sort l by nosort desc store out => 3
		lrange out 0 -1 => [2 10 3]
		sadd s b a
		sort s => ERR One or more scores can't be converted into double
		sort s by nosort store out => 2
		lrange out 0 -1 => [a b]
		sort w3 => ~^WRONGTYPE`)
}

func TestSearchesAndRangesCanBeStored(t *testing.T) {
	play(t, `
		geoadd g 2.35 48.86 paris 4.35 50.85 brussels -0.13 51.51 london
		geosearch g frommember paris bybox 400 500 km desc => [brussels paris]
		geosearch g fromlonlat 0 51 byradius 300 km count 1 => [london]
		geosearch g frommember paris bybox -1 5 km => ERR height or width cannot be negative
		geosearchstore near g frommember paris byradius 300 km => 2
		zscore near brussels => 3665377233654284
		geosearchstore near g frommember paris byradius 300 km storedist => 2
		zrangebyscore near 260 270 => [brussels]
		geosearchstore near g fromlonlat 90 0 byradius 1 km => 0
		zadd z 1 a 2 b 3 c
		zrangestore top z +inf (1 byscore rev limit 0 1 => 1
		zrange top 0 -1 withscores => [c 3]
		zrangestore top z 5 9 => 0
		exists top near => 0`)
}

func TestScansVisitEverything(t *testing.T) {
	db, want := newDB(t), []string{}
	for i := range 700 {
		name := fmt.Sprint("m", i)
		for _, line := range []string{"set " + name + " v", "sadd s " + name, "hset h " + name + " 1", "zadd z 1 " + name} {
			do(t, db, line)
		}
		if i%10 == 7 {
			want = append(want, name)
		}
	}
	for _, start := range []string{"scan", "sscan s", "hscan h", "zscan z"} {
		var got []string
		calls := 0
		for cursor := "0"; cursor != "0" || calls == 0; calls++ {
			page := do(t, db, start+" "+cursor+" match *7 count 20").([]any)
			cursor = page[0].(string)
			for _, item := range page[1].([]any) {
				got = append(got, item.(string))
			}
		}
		assert.ElementsMatch(t, want, slices.DeleteFunc(got, func(s string) bool { return s == "1" }), start)
		assert.InDelta(t, 35, calls, 10, start)
	}
}

func TestExactlyTheIntsetLimitInOneCallStaysAnIntset(t *testing.T) {
	db, line := newDB(t), "SADD s"
	for i := range 512 {
		line += fmt.Sprint(" ", i, " ", i)
	}
	assert.Equal(t, int64(512), do(t, db, line))
	assert.Equal(t, "intset", do(t, db, "OBJECT ENCODING s"))
}

func FuzzDo(f *testing.F) {
	for i := range Names() {
		for _, args := range []string{"l 0 -1", "z 2 z s", "h a 1", "s", "k 1", "2 z s weights 1 2", "x g c 0 1", "x - +", "stream x full"} {
			f.Add(uint8(i), args)
		}
	}
	names, word := Names(), regexp.MustCompile(`^(ERR|WRONGTYPE|OOM|BUSYKEY|BUSYGROUP|NOGROUP|INVALIDOBJ) `)
	f.Fuzz(func(t *testing.T, command uint8, args string) {
		db := newDB(t)
		for _, line := range []string{
			"set k 1", "rpush l a 1", "hset h a 1", "sadd s 1 2", "zadd z 1 a 2 b",
			"xadd x 1 f v", "xadd x 2 f v", "xgroup create x g 0", "xreadgroup group g c count 1 streams x >",
		} {
			do(t, db, line)
		}
		if _, err := Do(db, append([]string{names[int(command)%len(names)]}, strings.Fields(args)...)...); err != nil {
			require.Regexp(t, word, err.Error())
		}
		for key := range db.Keys("*") {
			db.Inspect(key, func(info keyspace.Info) { require.NoError(t, info.Object.Validate()) })
		}
	})
}
