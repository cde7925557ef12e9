package io.kubestall.analyzers.evidence;

import io.kubestall.analyzers.parse.Doubt;
import io.kubestall.analyzers.parse.ReadDump;
import java.util.List;

/**
 * A dump and the file that it was in.
 *
 * @param strays what was not understood of that file outside its dumps
 */
record SavedDump(String file, ReadDump read, List<Doubt> strays) {}
