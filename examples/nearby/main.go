// Nearby lists the cities near a given one, from a small built-in list.
//
//	go run ./examples/nearby Paris
//	go run ./examples/nearby -km 1200 Suva
package main

import (
	_ "embed"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/redisds/redisds/object"
)

//go:embed cities.txt
var cityList string

func main() {
	km := flag.Float64("km", 500, "how far to look, in kilometers")
	flag.Parse()
	if err := run(os.Stdout, strings.Join(flag.Args(), " "), object.Distance(*km)*object.Kilometer); err != nil {
		fmt.Fprintln(os.Stderr, "nearby:", err)
		os.Exit(1)
	}
}

func run(out io.Writer, name string, radius object.Distance) error {
	cities, names, err := load()
	if err != nil {
		return err
	}
	i := slices.IndexFunc(names, func(known string) bool { return strings.EqualFold(known, name) })
	if i < 0 {
		return fmt.Errorf("usage: nearby [-km N] CITY, where CITY is one of: %s", strings.Join(names, ", "))
	}
	centre, _ := cities.Position(names[i])
	places, err := cities.Search(centre, object.Circle(radius), object.SearchOptions{})
	if err != nil {
		return errors.New("-km must be a number that is not negative")
	}
	if len(places) == 1 {
		fmt.Fprintf(out, "no other city within %g km of %s\n", radius/object.Kilometer, names[i])
	}
	for _, place := range places[1:] { // the nearest is the city itself
		fmt.Fprintf(out, "%5.0f km  %s\n", place.Distance/object.Kilometer, place.Member)
	}
	return nil
}

func load() (cities *object.ZSet, names []string, err error) {
	cities = new(object.ZSet)
	for line := range strings.Lines(cityList) {
		if line[0] == '#' {
			continue
		}
		var p object.Point
		name, coordinates, _ := strings.Cut(line, ",")
		if _, err = fmt.Sscanf(coordinates, "%g,%g", &p.Latitude, &p.Longitude); err == nil {
			_, err = cities.AddPoint(name, p)
		}
		if err != nil {
			return nil, nil, fmt.Errorf("%s: %w", name, err)
		}
		names = append(names, name)
	}
	return cities, names, nil
}
