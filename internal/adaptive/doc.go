// Package adaptive learns from a cache's own traffic which entries are worth keeping.
// It takes no locks.
//
// LRU assumes that the entry unused for longest is the least likely to be used again. LFU
// assumes that of the entry used least often. Each is wrong for some traffic: in a loop
// over more keys than fit, the oldest entry is the next one to be read. So this package
// assumes neither. It puts each entry in a class, by how often it has been used and how
// long ago. It then measures how many hits each class gets for the space that it takes.
// That is the hit density of Beckmann, Chen and Cidon (LHD, NSDI 2018).
//
//	usage.go    an entry's class: a count of uses from 0 to 7, and one of 32 ages
//	tally.go    what is counted: hits in each class, and how many entries are in it
//	model.go    how the counts become a worth for each class
//	ghosts.go   what is remembered of evicted keys
//
// A cache sees hits only at the ages that it lets entries reach, so by itself it could
// never learn that keeping them longer would have gained hits. As in the ARC policy, it
// therefore keeps ghosts: small records of evicted keys. When an evicted key returns, it
// is counted as the hit that it would have been.
package adaptive
