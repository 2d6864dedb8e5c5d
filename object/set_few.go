package object

import (
	"errors"
	"math/rand/v2"

	"github.com/redisds/redisds/internal/pick"
	"github.com/redisds/redisds/ziplist"
)

// mostFew is the maximum size of a fewMembers, which is searched linearly.
const mostFew = 32

// fewMembers is the packed form of a set in the hashtable encoding: a ziplist, in the
// order that the dict would yield them. Ten short members take a tenth of a dict's memory.
type fewMembers struct {
	ziplist.List[string]
	deletes int
}

func (f *fewMembers) contains(member string) bool {
	c := f.Cursor(0)
	return c.Find(member, 1)
}

// add reports false if there is no room for member.
func (f *fewMembers) add(member string) bool {
	if f.Len() == mostFew || len(member) > maxPacked-f.Size() {
		return false
	}
	must(f.PushBack(member))
	return true
}

// delete lets the last member take the place of the one removed, as a dict does.
func (f *fewMembers) delete(member string) bool {
	c := f.Cursor(0)
	if !c.Find(member, 1) {
		return false
	}
	if last, _ := f.PopBack(); c.Index() < f.Len() {
		must(f.Replace(c.Index(), last))
	}
	f.deletes++
	return true
}

func (f *fewMembers) members() []string {
	members := make([]string, 0, f.Len())
	for _, e := range f.All() {
		members = append(members, e.String())
	}
	return members
}

func (f *fewMembers) sample(r *rand.Rand, count int) (members []string) {
	for _, i := range pick.Distinct(r, f.Len(), count) {
		members = append(members, f.Nth(i))
	}
	return members
}

// expand returns a set with the same members in a real table.
func (f *fewMembers) expand(config *Config) *Set {
	s := &Set{config: config, large: newTable[struct{}](config, 0)}
	for member := range f.Values() {
		s.insertNew(member)
	}
	return s
}

func (f *fewMembers) validate() error {
	seen := map[string]bool{}
	for member := range f.Values() {
		seen[member] = true
	}
	if len(seen) != f.Len() {
		return errors.New("object: a set has a member twice")
	}
	return f.Validate()
}

// yieldFew yields members of s, except those that the loop has deleted meanwhile.
func (s *Set) yieldFew(members []string, yield func(string) bool) {
	few, deletes := s.few, s.few.deletes
	for _, member := range members {
		if present := s.few == few && few.deletes == deletes || s.Contains(member); present && !yield(member) {
			return
		}
	}
}
