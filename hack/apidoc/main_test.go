package main

import (
	"strings"
	"testing"
)

const crd = `
spec:
  names: {kind: Plan}
  versions:
  - schema:
      openAPIV3Schema:
        description: Plan asks for routes.
        properties:
          spec:
            required: [depot]
            properties:
              depot: {type: object, description: The start., properties: {lat: {type: number, minimum: -90}}}
              method: {type: string, description: "How it\nis done.", enum: [Exact, Sampled], default: Exact}
              stops:
                type: array
                description: The rest.
                items: {type: object, properties: {lat: {type: number, minimum: -90}}}
          status:
            properties:
              routes:
                type: array
                items: {type: object, properties: {trip: {type: integer, minimum: 0, maximum: 100}}}
`

// The page has a backtick where this has an apostrophe.
const page = `
## Plan

Plan asks for routes.

### Plan spec

| Field | Type | Meaning |
|---|---|---|
| 'depot' | object, required | The start. |
| 'depot.lat' | number, from -90 |  |
| 'method' | Exact or Sampled, default Exact | How it is done. |
| 'stops' | list of object | The rest. Its fields are those of 'depot' in the Plan spec. |

### Plan status

| Field | Type | Meaning |
|---|---|---|
| 'routes' | list of object |  |
| 'routes[].trip' | integer, 0 to 100 |  |
`

func TestEachFieldIsListedOnceWithItsType(t *testing.T) {
	r := newReference()
	if err := r.addCRD([]byte(crd)); err != nil {
		t.Fatal(err)
	}
	if got, want := r.text.String(), strings.ReplaceAll(page, "'", "`"); got != want {
		t.Errorf("the page is:%s\nwant:%s", got, want)
	}
}
