package manual

import (
	"fmt"
	"slices"
	"strings"

	"github.com/redisds/redisds/bench/internal/cell"
	"github.com/redisds/redisds/bench/internal/partition"
)

// losses lists every job and size at which a peer is ahead, with a row for each subject and peer.
func losses(g grid) (table, error) {
	t := table{{"Subject", "Peer", "Jobs, and the sizes at which the peer is ahead"}}
	for _, subject := range subjects {
		read := g.series
		if subject.group == tracesGroup {
			read = g.traceSeries
		}
		all, err := read(subject.group)
		if err != nil {
			return nil, err
		}
		all = slices.DeleteFunc(all, func(s series) bool { return !slices.ContainsFunc(s.points, point.lost) })
		for _, lost := range partition.By(all, func(s series) string { return s.peer }) {
			var jobs []string
			for _, s := range lost {
				jobs = append(jobs, fmt.Sprintf("%s (%s)", s.job, s.lostSizes()))
			}
			t = append(t, []string{subject.link(), lost[0].peer, strings.Join(jobs, "; ")})
		}
	}
	return t, nil
}

func (s series) lostSizes() string {
	var sizes []string
	for _, p := range s.points {
		if p.lost() {
			sizes = append(sizes, cell.Size(p.size))
		}
	}
	if len(sizes) > 1 && len(sizes) == len(s.points) {
		return "every size"
	}
	return strings.Join(sizes, ", ")
}
