package suite

import (
	"cmp"

	"github.com/redisds/redisds/bench/contest"
	"github.com/redisds/redisds/zset"
)

// heavyTies is how many members share each score in the contests that have ties.
const heavyTies = 1000

// treeContests measure a Set on the tree, and a Leaderboard.
func treeContests[K cmp.Ordered](s Scale, kind string, key func(int) K, ties int) (contests []*contest.Contest) {
	const ns = contest.Nanoseconds
	j, sets := sortedJob[K]{key, s.Work / 5, ties}, onTree[K]()
	rankers := []contestant[K]{sets[0], {skiplist, sortedSets[K]()[0].empty}}
	setJobs := []job{
		{"add, " + kind, ns, targets{tidwall: 1.8}, 0, j.add(sets)},
		{"update to a random score, " + kind, ns, targets{tidwall: 1.5}, 0, j.rescore(sets)},
		{"small increment, " + kind, ns, targets{tidwall: 1.1}, 0, j.increment(sets)},
		{"rank, " + kind, ns, targets{skiplist: 1.5}, 0, j.rank(rankers)},
	}
	if ties == 1 {
		setJobs = append(setJobs,
			job{"range of 100 by rank, " + kind, ns, targets{tidwall: 1.2}, 0, j.read(sets, 100)},
			job{"memory, " + kind, contest.Bytes, targets{tidwall: 1}, 0, j.memory(sets)})
	}
	boardJobs := []job{
		{"add, " + kind, ns, targets{tidwall: 1.5}, 0, j.add(boards[K](zset.KeepLatest))},
		{"update to a random score, " + kind, ns, targets{tidwall: 1.3}, 0, j.rescore(boards[K](zset.KeepLatest))},
		{"small increment, " + kind, ns, targets{tidwall: 1.05}, 0, j.increment(boards[K](zset.AddUp))},
	}
	atThreeSizes := func(group string, jobs []job) {
		for _, job := range jobs {
			for _, n := range []int{max(s.Headline/100, 200), s.Headline / 10, s.Headline} {
				contests = append(contests, job.at(group, n))
			}
		}
	}
	atThreeSizes("tree", setJobs)
	atThreeSizes("board", boardJobs)
	return contests
}
