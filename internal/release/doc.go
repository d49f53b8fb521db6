// Package release has only tests. They hold this checkout to the promises of the last
// release: its Go API, its results and its plugins.
//
// They need the source of that release in the folder that HH_RELEASED names, and skip
// without it. The command .ci/run released unpacks it and runs them.
package release
