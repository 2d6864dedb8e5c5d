package replay

import (
	"fmt"
	"io"
	"strconv"
	"strings"
)

// Run replays every case of a folder, and writes a Markdown table of the hit ratios in
// percent, a row at a time, with their means last.
func Run(dir string, players []Player, out io.Writer) error {
	traces, err := List(dir)
	if err != nil {
		return err
	}
	names := make([]string, len(players))
	for i, p := range players {
		names[i] = p.Name
	}
	fmt.Fprintf(out, "| Trace | Size | %s |\n|%s\n", strings.Join(names, " | "), strings.Repeat("---|", 2+len(players)))

	sums, cases := make([]float64, len(players)), 0
	for _, t := range traces {
		requests, err := t.Requests()
		if err != nil {
			return err
		}
		for _, size := range t.Sizes {
			ratios := make([]float64, len(players))
			for i, p := range players {
				ratios[i] = 100 * float64(p.Hits(requests, size)) / float64(len(requests))
				sums[i] += ratios[i]
			}
			cases++
			writeRow(out, t.Name, strconv.Itoa(size), ratios, 1)
		}
	}
	writeRow(out, "**mean**", "", sums, float64(cases))
	return nil
}

func writeRow(out io.Writer, name, size string, figures []float64, divisor float64) {
	fmt.Fprintf(out, "| %s | %s |", name, size)
	for _, figure := range figures {
		fmt.Fprintf(out, " %.1f |", figure/divisor)
	}
	fmt.Fprintln(out)
}
