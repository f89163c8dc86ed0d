package org.coppice.pipeline.batch;

import java.nio.file.Files;
import java.util.TreeMap;
import org.coppice.data.Dataset;
import org.coppice.data.InputException;
import org.coppice.io.Inputs;
import org.coppice.io.text.Hints;
import org.coppice.pipeline.RemarkLog;
import org.coppice.pipeline.Request;
import org.coppice.pipeline.RunIdentity;
import org.coppice.pipeline.WholeAnalysis;

/**
 * An input that has been read.
 *
 * @param heard what its reader had to say
 * @param key all that its tree depends on. The data go in as they were read, so this covers the
 *     options of the reading and the files that those name, and not the file's date.
 */
record Reading(Member member, Dataset data, RemarkLog heard, String key) {
  static Reading of(Member member, Hints hints, RemarkLog heard, Request<?> request, long seed) {
    if (Files.exists(member.file()) && !Files.isRegularFile(member.file())) {
      throw new InputException(
          member.file()
              + ": It is a pipe or a device, and may have to be read twice. Save it as a file.");
    }
    Dataset data = Inputs.of(member.file(), hints.heardBy(heard)).dataset();
    TreeMap<String, String> facts = new TreeMap<>(RunIdentity.of(data, request, seed));
    facts.put("model files", RunIdentity.ofModelFiles(data, request));
    facts.put("options", Long.toHexString(WholeAnalysis.fingerprint(request)));
    facts.put("build", Long.toHexString(BuildDigest.OF_THIS_BUILD));
    return new Reading(member, data, heard, facts.toString());
  }
}
