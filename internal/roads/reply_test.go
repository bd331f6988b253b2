package roads

import "testing"

func FuzzReplies(f *testing.F) {
	for _, seed := range []string{
		`{"code":"Ok","durations":[[1]],"distances":[[null]],"destinations":[{"location":[1,2]}]}`,
		`{"units":"kilometers","sources_to_targets":[[{"to_index":0,"time":1,"distance":2,"end_lat":1,"end_lon":2}]],` +
			`"targets":[{"lat":1,"lon":2}]}`,
		`{"units":"kilometers","sources_to_targets":{"durations":[[1]],"distances":[[2]]}}`,
		`{"trip":{"legs":[{"shape":"_p~iF~ps|U"}]},"routes":[{"legs":[{"steps":[{"geometry":"_p~iF~ps|U"}]}]}]}`,
		`{"error_code":150,"error":"Exceeded max locations: 2500.0","code":"TooBig","message":"maximum (5)"}`,
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, api := range []api{valhalla{}, osrm{}} {
			checkAcceptedTableCanBeStored(t, api, data)
			checkAcceptedLineCanBeStored(t, api, data)
			checkRefusalLowersTheLimit(t, api, data)
		}
	})
}

func checkAcceptedTableCanBeStored(t *testing.T, api api, data []byte) {
	reply, err := api.readTable(data)
	if err != nil || reply.check(1, 1) != nil {
		return
	}
	table := NewTable(Origin{}, []Place{{}, {Lat: 1, Lon: 1}})
	tile := block{rows: []int{0}, columns: []int{1}}
	f := &tableFetch{table: table, progress: func(int, int) {}}
	_ = f.keepSnaps(tile, reply)
	f.keepPairs(tile, reply)
	_, err = DecodeTable(table.Encode())
	must(t, err)
}

func checkAcceptedLineCanBeStored(t *testing.T, api api, data []byte) {
	lines, err := api.readRoute(data)
	if err != nil || len(lines) == 0 || lines[0] == nil {
		return
	}
	shapes := NewShapes(Origin{}, nil)
	shapes.Lines[Leg{}] = lines[0]
	_, err = DecodeShapes(shapes.Encode())
	must(t, err)
}

func checkRefusalLowersTheLimit(t *testing.T, api api, data []byte) {
	refused := api.readRefusal(data)
	if refused == nil {
		return
	}
	l := limit{most: 100}
	l.learn(100, refused.statedLimit)
	if l.most < 1 || l.most >= 100 {
		t.Fatalf("it learnt %d", l.most)
	}
}
