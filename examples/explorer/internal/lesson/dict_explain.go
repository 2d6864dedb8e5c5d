package lesson

import "slices"

func (s dictState) explain(before dictState, last call) string {
	var why clauses
	added, removed := without(s.keys(), before.keys()), without(before.keys(), s.keys())
	switch {
	case last.verb == "scan":
		return s.explainScan()
	case len(added) > 0 && s.target != nil && s.sizeHolding(added[0]) == len(s.target):
		why.addf("%s went straight into the new table", nameKeys(added))
	case len(added) > 0:
		why.addf("the dict took %s, and a key's bucket is the low bits of its hash", nameKeys(added))
	case len(removed) > 0:
		why.addf("the dict unlinked %s", nameKeys(removed))
	case last.verb == "rehash" && before.target == nil:
		why.addf("no rehash is under way, so there is nothing to move")
	case last.verb == "set" || len(s.read) > 0:
		why.addf("the lookup found %s", nameKeys(last.args))
	case last.verb != "rehash":
		why.addf("the lookup did not find %s", nameKeys(last.args))
	}
	s.explainRehash(&why, before)
	return why.String()
}

func (s dictState) explainRehash(why *clauses, before dictState) {
	moved := slices.DeleteFunc(before.keys(), func(key string) bool {
		return s.sizeHolding(key) == 0 || s.sizeHolding(key) == before.sizeHolding(key)
	})
	if len(moved) > 0 {
		why.addf("this operation moved only %s to the new table, so that no operation waits for the whole rehash", nameKeys(moved))
	} else if before.target != nil && s.rehashIndex > before.rehashIndex {
		why.addf("the rehash index moved on to bucket %d, and no key is in a new place", s.rehashIndex)
	}
	if before.target != nil && len(s.table) != len(before.table) {
		why.addf("the old table is empty, so the new one takes its place")
	}
	switch {
	case s.target == nil || len(s.target) == len(before.target):
	case len(s.target) > len(s.table):
		why.addf("the old table had as many keys as buckets, so a rehash into %d buckets has begun", len(s.target))
	default:
		why.addf("the table was less than a tenth full, so a rehash into %d buckets has begun", len(s.target))
	}
}

func (s dictState) explainScan() string {
	found, where := "no keys", ""
	if len(s.read) > 0 {
		found = nameKeys(s.read)
	}
	if s.target != nil {
		where = " looked in both tables and"
	}
	var why clauses
	why.addf("the scan at cursor %d%s returned %s", s.scan.cursors[len(s.scan.cursors)-1], where, found)
	if s.scan.next == 0 {
		why.addf("the next cursor is 0, so the scan is complete")
	} else {
		why.addf("the next cursor is %d, because counting with the bits reversed keeps a resize from hiding a key", s.scan.next)
	}
	return why.String()
}
