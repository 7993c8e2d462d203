import { useAccountText } from "../../account/text";
import type { LoggedAction } from "../../protocol";
import { Link, playerPath } from "../../site/router";
import { PagedTable, Time, usePages } from "./PagedTable";
import { useActionNames, useModerationText } from "./text";

export function LogSection() {
  const text = useModerationText();
  const { anAdmin } = useAccountText();
  const names: Record<string, string> = useActionNames();
  return (
    <PagedTable
      title={text.log}
      empty={text.nothingDone}
      pages={usePages<LoggedAction>("/admin/log")}
      columns={[text.when, anAdmin, text.action, text.subject]}
      row={({ done_at, admin, action, subject, subject_name }) => (
        <tr>
          <td class="lead muted">
            <Time at={done_at} />
          </td>
          <td>{admin === null ? <i>{text.commandLine}</i> : <bdi>{admin}</bdi>}</td>
          <td class="log-action">{names[action] ?? action}</td>
          <td>
            {subject_name === null ? (
              <bdi>{subject}</bdi>
            ) : (
              <Link href={playerPath(subject.replace("account:", ""))}>
                <bdi>{subject_name}</bdi>
              </Link>
            )}
          </td>
        </tr>
      )}
    />
  );
}
