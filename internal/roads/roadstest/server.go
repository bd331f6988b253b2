// Package roadstest has road servers for tests: the real Valhalla, and a stand-in for OSRM.
package roadstest

import (
	"bytes"
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"
)

// Server is a road server on loopback that counts what it is asked, and can be made to fail.
type Server struct {
	URL string
	// Requests counts all requests, and Routes those for shapes. Pairs counts the pairs
	// that requests for tables have asked for, whatever the reply.
	Requests, Routes, Pairs atomic.Int64

	engine http.Handler
	fault  atomic.Pointer[Fault]
}

// A Fault answers a request in its own way, or hands it to the engine.
type Fault func(w http.ResponseWriter, r *http.Request, engine http.Handler)

// Down answers every request with 503.
func Down(w http.ResponseWriter, _ *http.Request, _ http.Handler) {
	w.WriteHeader(http.StatusServiceUnavailable)
}

func serve(t testing.TB, engine http.Handler) *Server {
	s := &Server{engine: engine}
	listening := httptest.NewServer(s)
	t.Cleanup(listening.Close)
	s.URL = listening.URL
	return s
}

// Set replaces the fault. With nil the server works.
func (s *Server) Set(fault Fault) { s.fault.Store(&fault) }

func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	s.Requests.Add(1)
	s.Pairs.Add(int64(Pairs(r)))
	if strings.HasPrefix(r.URL.Path, "/route") {
		s.Routes.Add(1)
	}
	if fault := s.fault.Load(); fault != nil && *fault != nil {
		(*fault)(w, r, s.engine)
	} else {
		s.engine.ServeHTTP(w, r)
	}
}

// Pairs counts the pairs that a request for a table asks of either kind of server.
func Pairs(r *http.Request) int {
	if r.Method == http.MethodGet {
		query := osrmQuery(r)
		return len(osrmList(query["sources"])) * len(osrmList(query["destinations"]))
	}
	body, _ := io.ReadAll(r.Body)
	r.Body = io.NopCloser(bytes.NewReader(body))
	var table struct{ Sources, Targets []Point }
	_ = json.Unmarshal(body, &table) // the engine reports a fault in it
	return len(table.Sources) * len(table.Targets)
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
