package org.mcpttusage.sip.procedure;

import java.util.List;
import org.mcpttusage.sip.UsageRequest;

/** What becomes of a client's reports that have not got through. */
record ClientBacklog(UsageClient client) implements SendQueue.Side {
  @Override
  public void add(UsageRequest request, List<UsageRequest> backlog, int fixed) {
    backlog.add(request);
  }

  /** A report that is built anew would lack whatever the host has added, such as its protection. */
  @Override
  public void resume(List<UsageRequest> backlog) {
    if (backlog.stream().allMatch(client::isAsBuilt)) {
      List<UsageRequest> due = client.reportsFailed(backlog);
      backlog.clear();
      backlog.addAll(due);
    }
  }
}
