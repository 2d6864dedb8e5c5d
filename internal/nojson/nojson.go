// Package nojson creates the errors for types that have no JSON form. Those types have no
// exported fields, so without an error encoding/json would silently write "{}" for them,
// and read nothing into them.
package nojson

import (
	"encoding/json"
	"errors"
	"fmt"
)

// Advice names a type, and says what to use in place of JSON.
type Advice struct{ Type, Instead string }

// Marshal always fails.
func (a Advice) Marshal() ([]byte, error) {
	return nil, fmt.Errorf("%w: %s has no JSON form: %s", errors.ErrUnsupported, a.Type, a.Instead)
}

// Unmarshal fails unless data is null or {}, which hold nothing that could be lost.
func (a Advice) Unmarshal(data []byte) error {
	var fields map[string]json.RawMessage
	if json.Unmarshal(data, &fields) == nil && len(fields) == 0 {
		return nil
	}
	_, err := a.Marshal()
	return err
}
