// Package resp serves a [keyspace.DB] over RESP, Redis's wire protocol, so that code
// written for a Redis client can use a database inside your own process. It opens no
// port.
//
//	client := redis.NewClient(&redis.Options{Dialer: resp.Dialer(db)})
//
// This go-redis client uses in-memory connections. To move to a server, set Addr in place
// of Dialer. For a cluster, use go-redis's cluster client or universal client. The typed
// API of package keyspace can use the same DB at the same time, and sees the same keys.
//
// # There is no authentication
//
// Anyone who can connect can read and delete every key, and any password is accepted. So
// give [ServeConn] only connections from loopback or from a Unix socket, never from a
// network.
//
// # Clients
//
// Both RESP2 and RESP3 are supported. go-redis and redis-cli work with their default
// settings. rueidis needs DisableCache: true, because there is no client-side caching.
// Inside testing/synctest, also give go-redis an Addr such as "127.0.0.1:0"; otherwise it
// tries to resolve localhost.
//
// # Commands
//
// All the commands of package command are available. So are the connection commands
// HELLO, AUTH, CLIENT, COMMAND, INFO, TIME, RESET and QUIT.
//
// MULTI and EXEC lock only the keys that their commands name, so transactions on
// different keys run concurrently. A transaction locks every key if it contains KEYS,
// SCAN, DBSIZE, RANDOMKEY, FLUSHDB, FLUSHALL, or a SORT with patterns. CONFIG SET and
// HELLO are not allowed in a transaction. WATCH works as [keyspace.Watch] describes.
//
// When memory is full, the rules of [keyspace.DB.Transact] decide whether a transaction
// may write. If a command is refused, the commands after it do not run, and each gets the
// same OOM error.
//
// A blocking command ends when its connection closes. If it had popped elements and the
// reply was not delivered, the elements are put back, unless their key now holds another
// type. If the pop had emptied the key, the key is recreated without its TTL. Elements
// popped inside MULTI are never put back.
//
// With [Dialer], a reply counts as delivered when the client has read it. With
// [ServeConn], it counts as delivered when the write to the socket succeeds. A client
// that dies before it reads that reply loses the element, as it would with Redis. BLMOVE
// and consumer groups do not have that risk.
//
// Scripts and functions, subscriptions, TTLs on hash fields, cluster commands and server
// administration are not supported. Each such command returns an error that says so.
//
// # Limits
//
// A client may send any number of commands before it reads a reply. If it exceeds one of
// these limits, it gets an error at once, and its connection is closed:
//
//	one argument                            512 MiB
//	one request                             1 GiB, and 1,048,576 arguments
//	one inline command (a line of words)    64 KiB
//	a transaction, with its watched keys    1 GiB, and 1,048,576 commands and keys
//	replies that are not yet read           1 GiB
//	requests behind a blocked command       1 GiB
//
// A socket that exceeds the limit on unread replies cannot be sent an error too, so it is
// closed without one.
//
// Memory is allocated as bytes arrive, so declaring a large length allocates nothing. A
// reply is built completely before it counts as unread. These limits therefore do not
// bound the memory of one command, such as an MGET that names a large value many times.
package resp
