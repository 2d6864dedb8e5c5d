package command

import "testing"

func TestMultiPopsTakeFromTheFirstKeyThatHasElements(t *testing.T) {
	play(t, `
		rpush l a b c
		zadd z 1 a 2 b 3 c
		lmpop 2 none l left => [l [a]]
		lmpop 2 l z right count 5 => [l [c b]]
		exists l => 0
		lmpop 1 l left => <nil>
		lmpop 2 none z left => ~^WRONGTYPE
		lmpop 0 l left => ERR numkeys should be greater than 0
		lmpop 2 l left => ERR syntax error
		lmpop 1 l up => ERR syntax error
		lmpop 1 l left count 0 => ERR count should be greater than 0
		lmpop 1 l left count 1 count 1 => ERR syntax error
		zmpop 2 none z min => [z [[a 1]]]
		zmpop 1 z left => ERR syntax error
		zmpop 1 z max count 5 => [z [[c 3] [b 2]]]
		zmpop 1 z min => <nil>`)
}

// A timeout of 0 means for ever, so a command that waited would deadlock the test.
func TestBlockingCommandsAnswerAtOnce(t *testing.T) {
	play(t, `
		blpop l 0 => <nil>
		brpop l 0 => <nil>
		blmpop 0 1 l left => <nil>
		blmove l m left right 0 => <nil>
		brpoplpush l m 0 => <nil>
		bzpopmin z 0 => <nil>
		bzpopmax z 0 => <nil>
		bzmpop 0 1 z min => <nil>
		rpush l a b c d e f
		blpop none l 0 => [l a]
		brpop l 0.5 => [l f]
		blmove l m left right 0 => b
		brpoplpush l m 0 => e
		blmpop 0 2 m l left count 3 => [m [e b]]
		zadd z 1 a 2 b 3 c 4 d
		bzpopmin none z 0 => [z a 1]
		bzpopmax z 0 => [z d 4]
		bzmpop 0 1 z max => [z [[c 3]]]
		blpop z 0 => ~^WRONGTYPE
		bzpopmin l 0 => ~^WRONGTYPE
		blmove l z left left 0 => ~^WRONGTYPE
		blpop l -1 => ERR timeout is negative
		blpop l soon => ERR timeout is not a float or out of range
		blmove l m up left 0 => ERR syntax error
		lrange l 0 -1 => [c d]`)
}

func TestATimeoutThatOverflowsIsOutOfRange(t *testing.T) {
	play(t, `
		blpop l inf => ERR timeout is out of range
		blpop l 1e17 => ERR timeout is out of range`)
}

func TestIntersectionsAreCountedUpToALimit(t *testing.T) {
	play(t, `
		sadd s a b c
		sadd t b c d
		zadd z 1 a 2 b 3 c
		sintercard 2 s t => 2
		sintercard 2 s t limit 1 => 1
		sintercard 2 s t limit 0 => 2
		sintercard 2 s none => 0
		sintercard 2 s z => ~^WRONGTYPE
		sintercard 0 s => ERR numkeys should be greater than 0
		sintercard 3 s t => ERR Number of keys can't be greater than number of args
		sintercard 1 s limit -1 => ERR LIMIT can't be negative
		zintercard 2 z t => 2
		zintercard 1 z limit 2 => 2
		zintercard 1 z limit -1 => ERR LIMIT can't be negative
		zintercard 1 z withscores => ERR syntax error`)
}

func TestLCSComparesTwoKeys(t *testing.T) {
	play(t, `
		mset a ohmytext b mynewtext
		lcs a b => mytext
		lcs a b len => 6
		lcs a none len => 0
		lcs a b idx => [matches [[[4 7] [5 8]] [[2 3] [0 1]]] len 6]
		lcs a b idx minmatchlen 4 withmatchlen => [matches [[[4 7] [5 8] 4]] len 6]
		lcs a b idx len => ~^ERR If you want both the length and indexes
		lcs a b nope => ERR syntax error
		rpush l x
		lcs a l => ERR The specified keys must contain string values`)
}

// The clock of a synctest bubble starts at 946684800.
func TestDeadlinesChangeOnlyUnderTheirCondition(t *testing.T) {
	play(t, `
		expiretime k => -2
		set k v
		pexpiretime k => -1
		expire k 100 xx => 0
		expire k 100 gt => 0
		expire k 100 nx => 1
		expire k 200 nx => 0
		expiretime k => 946684900
		expire k 100 gt => 0
		pexpire k 200000 gt => 1
		expireat k 946685001 lt => 0
		pexpireat k 946684850250 xx lt => 1
		pexpiretime k => 946684850250
		expire k 1 nx xx => ERR NX and XX, GT or LT options at the same time are not compatible
		expire k 1 gt lt => ERR GT and LT options at the same time are not compatible
		expire k 1 soon => ERR Unsupported option soon
		persist k
		expire k -1 lt => 1
		exists k => 0`)
}

func TestBitRangesCountInBytesOrBits(t *testing.T) {
	play(t, `
		set k foobar
		bitcount k 1 1 byte => 6
		bitcount k 5 30 bit => 17
		bitcount k 0 1 nibble => ERR syntax error
		bitpos k 1 2 -1 byte => 17
		bitpos k 1 3 -1 bit => 5
		bitpos k 0 1 2 bit => -1
		bitpos k 1 0 1 nibble => ERR syntax error`)
}

func TestBitCountOfABackwardRangeFromTheEndIgnoresItsUnit(t *testing.T) {
	play(t, `
		set s text
		bitcount s -1 -4 word => 0
		bitcount s 4 1 word => ERR syntax error`)
}

func TestReadOnlySortRefusesToStore(t *testing.T) {
	play(t, `
		rpush l 3 1 2
		sort_ro l desc limit 0 2 => [3 2]
		sort_ro l store out => ERR syntax error
		exists out => 0`)
}

func TestRanksCanComeWithTheirScores(t *testing.T) {
	play(t, `
		zadd z 1.5 a 2 b
		zrank z a withscore => [0 1.5]
		zrevrank z a withscore => [1 1.5]
		zrank z none withscore => <nil>
		zrank z a withscores => ERR syntax error`)
}

func TestOnlyAHashIsScannedWithoutValues(t *testing.T) {
	play(t, `
		hset h a 1 b 2
		hscan h 0 novalues => [0 [a b]]
		hscan h 0 novalues match b => [0 [b]]
		sadd s a
		sscan s 0 novalues => ~^ERR `)
}

func TestSetIfAbsentCanReturnTheValueThatStays(t *testing.T) {
	play(t, `
		set k first nx get => <nil>
		set k second nx get => first
		get k => first
		rpush l x
		set l v nx get => ~^WRONGTYPE`)
}
