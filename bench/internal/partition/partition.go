// Package partition splits a slice into groups.
package partition

import "slices"

// By groups the items that have the same key, in order of first appearance.
func By[T any, K comparable](items []T, key func(T) K) (parts [][]T) {
	for _, item := range items {
		i := slices.IndexFunc(parts, func(part []T) bool { return key(part[0]) == key(item) })
		if i < 0 {
			i, parts = len(parts), append(parts, nil)
		}
		parts[i] = append(parts[i], item)
	}
	return parts
}
