package redisds_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"reflect"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/redisds/redisds/btree"
	"github.com/redisds/redisds/cache"
	"github.com/redisds/redisds/dict"
	"github.com/redisds/redisds/hyperloglog"
	"github.com/redisds/redisds/intset"
	"github.com/redisds/redisds/keyspace"
	"github.com/redisds/redisds/linkedlist"
	"github.com/redisds/redisds/listpack"
	"github.com/redisds/redisds/object"
	"github.com/redisds/redisds/quicklist"
	"github.com/redisds/redisds/rax"
	"github.com/redisds/redisds/sds"
	"github.com/redisds/redisds/skiplist"
	"github.com/redisds/redisds/stream"
	"github.com/redisds/redisds/ziplist"
	"github.com/redisds/redisds/zset"
)

// containers lists every exported type that holds a user's data. Most have the type arguments
// that package object uses, because each further instantiation takes long to compile.
func containers() []reflect.Type {
	return []reflect.Type{
		reflect.TypeFor[sds.String](), reflect.TypeFor[linkedlist.List[int]](), reflect.TypeFor[intset.Set[int64]](),
		reflect.TypeFor[ziplist.List[string]](), reflect.TypeFor[listpack.List[string]](), reflect.TypeFor[quicklist.List[string]](),
		reflect.TypeFor[dict.Dict[string, float64]](), reflect.TypeFor[skiplist.List[string, float64]](), reflect.TypeFor[hyperloglog.Sketch](),
		reflect.TypeFor[btree.Tree[string, float64]](), reflect.TypeFor[rax.Tree[int]](),
		reflect.TypeFor[zset.Set[string, float64]](), reflect.TypeFor[zset.Leaderboard[string, float64]](),
		reflect.TypeFor[object.String](), reflect.TypeFor[object.List](), reflect.TypeFor[object.Hash](),
		reflect.TypeFor[object.Set](), reflect.TypeFor[object.ZSet](), reflect.TypeFor[object.Stream](),
		reflect.TypeFor[stream.Stream](),
		reflect.TypeFor[cache.Cache[string, float64]](), reflect.TypeFor[keyspace.DB](),
	}
}

func TestJSONIsNeverEmptyInSilence(t *testing.T) {
	for _, container := range containers() {
		pointer := reflect.New(container).Interface()
		heldByValue := reflect.Zero(reflect.StructOf([]reflect.StructField{{Name: "Field", Type: container}})).Interface()
		for _, v := range []any{pointer, heldByValue} {
			_, err := json.Marshal(v)
			require.ErrorIs(t, err, errors.ErrUnsupported, container)
			assert.Regexp(t, "no JSON form: (use|encode) ", err.Error())
		}
		require.ErrorIs(t, json.Unmarshal([]byte(`{"ann": 1}`), pointer), errors.ErrUnsupported, container)
		require.NoError(t, json.Unmarshal([]byte(`{ }`), pointer), "what the first release wrote for %v still opens", container)
	}
}

// harmless returns a value of a type that no method can trip over.
func harmless(t *testing.T, typ reflect.Type) reflect.Value {
	for _, v := range []any{t.Context(), io.Discard, strings.NewReader("")} {
		if typ.Kind() == reflect.Interface && reflect.TypeOf(v).Implements(typ) {
			return reflect.ValueOf(v)
		}
	}
	switch {
	case typ.Kind() == reflect.Func:
		return reflect.MakeFunc(typ, func([]reflect.Value) (results []reflect.Value) {
			for out := range typ.Outs() {
				results = append(results, reflect.Zero(out))
			}
			return results
		})
	case typ.Kind() == reflect.Pointer && typ.Elem().Name() != "Rand":
		return reflect.New(typ.Elem())
	}
	return reflect.Zero(typ)
}

// callOnZero calls a method of a zero container, runs any iterator that it returns,
// and returns its panic.
func callOnZero(t *testing.T, container reflect.Type, name string) (panicked any) {
	defer func() { panicked = recover() }()
	method := reflect.New(container).MethodByName(name)
	var args []reflect.Value
	for in := range method.Type().Ins() {
		args = append(args, harmless(t, in))
	}
	call := method.Call
	if method.Type().IsVariadic() {
		call = method.CallSlice
	}
	for _, result := range call(args) {
		if result.Kind() == reflect.Func {
			result.Call([]reflect.Value{harmless(t, result.Type().In(0))})
		}
	}
	return nil
}

func TestZeroValueWorksOrExplainsItself(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, container := range containers() {
		for method := range reflect.PointerTo(container).Methods() {
			_, crashed := callOnZero(t, container, method.Name).(runtime.Error)
			assert.False(t, crashed, "%v.%s", container, method.Name)
		}
	}
	for container, method := range map[reflect.Type]string{
		reflect.TypeFor[zset.Set[string, float64]]():    "Add",
		reflect.TypeFor[cache.Cache[string, float64]](): "Set",
		reflect.TypeFor[keyspace.DB]():                  "Get",
	} {
		assert.Regexp(t, `^(zset: Set|cache: Cache|keyspace: DB) was not made by New`, fmt.Sprint(callOnZero(t, container, method)))
	}
}
