package command

import (
	"slices"
	"strconv"
	"strings"

	"github.com/redisds/redisds/internal/glob"
	"github.com/redisds/redisds/keyspace"
	"github.com/redisds/redisds/object"
)

func (c *call) cursor() uint64 {
	text, negative := strings.CutPrefix(c.next(), "-")
	digits := text
	if !negative {
		digits = strings.TrimPrefix(text, "+")
	}
	cursor, err := strconv.ParseUint(digits, 10, 64)
	if c.require(err == nil || text == "" && !negative, errorf("invalid cursor")); negative {
		return -cursor // wraps, as C's strtoul does
	}
	return cursor
}

func (c *call) scanOptions() (options keyspace.ScanOptions, noValues bool) {
	options = keyspace.ScanOptions{Match: "*", Count: 10}
	for c.more() {
		switch word := c.keyword(); {
		case word == "MATCH":
			options.Match = c.next()
		case word == "COUNT":
			options.Count = c.int()
			c.require(options.Count > 0, errSyntax)
		case word == "NOVALUES" && c.name == "HSCAN":
			noValues = true
		case word == "TYPE" && c.name == "SCAN":
			if options.Type = object.Type(strings.ToLower(c.next())); options.Type == "" {
				options.Type = "none"
			}
		default:
			c.check(errSyntax)
		}
	}
	return options, noValues
}

func page(cursor uint64, items reply) reply { return []reply{strconv.FormatUint(cursor, 10), items} }

func scan(c *call) reply {
	cursor := c.cursor()
	options, _ := c.scanOptions()
	if c.failed() {
		return nil
	}
	keys, cursor := c.scope.Scan(cursor, options)
	if options.Match == "" { // in SCAN, an empty MATCH is a pattern, and does not mean every key
		keys = slices.DeleteFunc(keys, func(key string) bool { return key != "" })
	}
	return page(cursor, array(slices.Values(keys)))
}

// scanObject builds HSCAN, SSCAN or ZSCAN from a step function, which visits each element
// with its name and, if it has one, its value.
func scanObject[O object.Object](step func(o O, cursor uint64, visit func(element ...string)) uint64) func(*call) reply {
	return func(c *call) reply {
		key, cursor := c.next(), c.cursor()
		return view(c, key, func(o O) reply {
			items, seen := []reply{}, 0
			if o.Len() == 0 {
				return page(0, items)
			}
			options, noValues := c.scanOptions()
			for steps := 0; !c.failed() && seen < options.Count && steps/10 < options.Count; steps++ {
				cursor = step(o, cursor, func(element ...string) {
					if noValues {
						element = element[:1]
					}
					if seen++; glob.Match(options.Match, element[0]) {
						for _, part := range element {
							items = append(items, part)
						}
					}
				})
				if cursor == 0 {
					break
				}
			}
			return page(cursor, items)
		})
	}
}
