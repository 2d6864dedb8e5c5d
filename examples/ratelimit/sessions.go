package main

import (
	"crypto/rand"
	"maps"
	"time"

	"github.com/redisds/redisds/keyspace"
	"github.com/redisds/redisds/object"
)

// sessions keeps each session as a hash, whose TTL starts again with every use.
type sessions struct {
	db      *keyspace.DB
	timeout time.Duration
}

func sessionKey(token string) string { return "session:" + token }

// start stores a session and returns its token. The transaction makes sure that it
// never exists without a TTL.
func (s sessions) start(fields map[string]string) (string, error) {
	token := rand.Text()
	key := sessionKey(token)
	return token, s.db.Transact([]string{key}, func(tx *keyspace.Tx) error {
		defer tx.Expire(key, s.timeout)
		return keyspace.Update(tx, key, func(h *object.Hash) error {
			for field, value := range fields {
				h.Set(field, value)
			}
			return nil
		})
	})
}

// resume returns the fields of a session, or none if it has expired.
func (s sessions) resume(token string) (fields map[string]string, err error) {
	s.db.Expire(sessionKey(token), s.timeout)
	err = keyspace.View(s.db, sessionKey(token), func(h *object.Hash) error {
		fields = maps.Collect(h.All())
		return nil
	})
	return fields, err
}
