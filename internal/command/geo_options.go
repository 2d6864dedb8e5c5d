package command

import (
	"cmp"

	"github.com/redisds/redisds/object"
)

func (q *geoSearch) parseCentre(c *call, z *object.ZSet, byMember bool) {
	var centre object.Point
	found := true
	if byMember {
		centre, found = z.Position(c.next())
	} else {
		centre, _ = c.point()
	}
	if q.centre = &centre; !found && z.Len() > 0 {
		c.check(errorf("could not decode requested zset member"))
	}
}

func (q *geoSearch) parseCircle(c *call) {
	radius := object.Distance(c.float(errorf("need numeric radius")))
	c.require(radius >= 0, errorf("radius cannot be negative"))
	q.unit = c.unit()
	q.shape = new(object.Circle(radius * q.unit))
}

func (q *geoSearch) parseBox(c *call) {
	width, height := object.Distance(c.float(errorf("need numeric width"))), object.Distance(c.float(errorf("need numeric height")))
	c.require(width >= 0 && height >= 0, errorf("height or width cannot be negative"))
	q.unit = c.unit()
	q.shape = new(object.Box(width*q.unit, height*q.unit))
}

func (q *geoSearch) parse(c *call, z *object.ZSet) {
	switch {
	case q.named:
	case q.byMember && z.Len() == 0: // Redis does not even read the radius
		q.centre, q.shape, c.args = new(object.Point), new(object.Shape), c.args[3:]
	default:
		q.parseCentre(c, z, q.byMember)
		q.parseCircle(c)
	}
	q.options.Order = object.Unsorted
	for c.more() {
		if word := c.keyword(); !q.parseOption(c, word) && (!q.named || !q.parseArea(c, z, word)) {
			c.check(errSyntax)
		}
	}
	switch {
	case q.dst != nil && (q.withDist || q.withHash || q.withCoord):
		what := "STORE option in GEORADIUS"
		if q.named {
			what = c.name
		}
		c.check(errorf("%s is not compatible with WITHDIST, WITHHASH and WITHCOORDS options", what))
	case q.centre == nil:
		c.check(errorf("exactly one of FROMMEMBER or FROMLONLAT can be specified for %s", c.name))
	case q.shape == nil:
		c.check(errorf("exactly one of BYRADIUS and BYBOX can be specified for %s", c.name))
	case q.options.Any && q.options.Count == 0:
		c.check(errorf("the ANY argument requires COUNT argument"))
	case q.options.Count > 0 && !q.options.Any && q.options.Order == object.Unsorted:
		q.options.Order = object.NearestFirst
	}
}

// parseOption reports whether word is an option that all the commands may have.
func (q *geoSearch) parseOption(c *call, word string) bool {
	switch {
	case word == "WITHDIST":
		q.withDist = true
	case word == "WITHHASH":
		q.withHash = true
	case word == "WITHCOORD":
		q.withCoord = true
	case word == "ANY":
		q.options.Any = true
	case word == "ASC":
		q.options.Order = object.NearestFirst
	case word == "DESC":
		q.options.Order = object.FarthestFirst
	case word == "COUNT":
		q.options.Count = c.int()
		c.require(q.options.Count > 0, errorf("COUNT must be > 0"))
	case word == "STOREDIST" && q.mayStore && q.named:
		q.storeDist = true
	case (word == "STORE" || word == "STOREDIST") && q.mayStore && !q.named:
		q.dst, q.storeDist = new(c.next()), word == "STOREDIST"
	default:
		return false
	}
	return true
}

// parseArea reports whether word gives a centre or a shape. The same option may be
// repeated, and the last one counts. Two different options for the centre, or for the
// shape, are an error.
func (q *geoSearch) parseArea(c *call, z *object.ZSet, word string) bool {
	switch {
	case (word == "FROMMEMBER" || word == "FROMLONLAT" && len(c.args) >= 2) && cmp.Or(q.centreWord, word) == word:
		q.centreWord = word
		q.parseCentre(c, z, word == "FROMMEMBER")
	case word == "BYRADIUS" && len(c.args) >= 2 && q.shapeWord != "BYBOX":
		q.shapeWord = word
		q.parseCircle(c)
	case word == "BYBOX" && len(c.args) >= 3 && q.shapeWord != "BYRADIUS":
		q.shapeWord = word
		q.parseBox(c)
	default:
		return false
	}
	return true
}
