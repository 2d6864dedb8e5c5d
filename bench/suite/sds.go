package suite

import (
	"bytes"

	"github.com/redisds/redisds/bench/contest"
	"github.com/redisds/redisds/sds"
)

const stdBuffer = "bytes.Buffer"

func sdsContests(s Scale) []*contest.Contest {
	return s.atEverySize("sds", job{"append 13 bytes, from empty", contest.Nanoseconds, targets{stdBuffer: 1 / 1.2}, 4, func(n int) []contest.Side {
		piece := stringKey(n)
		return []contest.Side{
			contest.Timed(ours, repeated(5*s.Work, n, func() {
				var text sds.String
				for range n {
					text.Append(piece)
				}
				expect(text.Len(), n*len(piece))
			})),
			contest.Timed(stdBuffer, repeated(5*s.Work, n, func() {
				var text bytes.Buffer
				for range n {
					text.WriteString(piece)
				}
				expect(text.Len(), n*len(piece))
			})),
		}
	}})
}
