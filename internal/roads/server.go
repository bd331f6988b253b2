package roads

// Kind is the API that a server speaks.
type Kind string

// The kinds of server.
const (
	Valhalla Kind = "Valhalla"
	OSRM     Kind = "OSRM"
)

// Server says how to reach a road server.
type Server struct {
	// Name stands for the server in messages.
	Name string `json:"name"`
	Kind Kind   `json:"kind"`
	// URL is what the paths of the API are added to. Its query, user and password go with each request.
	URL string `json:"url"`
	// KeyFile holds a key, and is read for each request, so the key may change.
	// It is sent in the header KeyHeader, or else as the query parameter KeyParameter.
	KeyFile      string `json:"keyFile,omitempty"`
	KeyHeader    string `json:"keyHeader,omitempty"`
	KeyParameter string `json:"keyParameter,omitempty"`
}
