import { type ReactNode, useState } from "react";
import { isProviderId } from "../../providers/table";
import { InputField } from "../kit/field";
import { BaseUrlField, RoutingFields, readField, readRouting, SecretField } from "./key-fields";
import { type KeyDialogProps, UpdateKeyDialog } from "./update-key-dialog";

export function EditKeyDialog(props: KeyDialogProps): ReactNode {
  const key = props.vaultKey;
  const [baseUrl, setBaseUrl] = useState(key.baseUrl);
  const moved = baseUrl !== key.baseUrl;
  return (
    <UpdateKeyDialog
      {...props}
      title={`Edit “${key.label}”`}
      description="Tokens that use this key need no change."
      submitLabel="Save"
      readChange={(form) => ({
        label: readField(form, "label"),
        ...readRouting(form),
        ...(moved && { baseUrl, secret: readField(form, "secret") }),
      })}
    >
      <InputField label="Label" name="label" required maxLength={100} defaultValue={key.label} />
      <BaseUrlField
        provider={key.provider}
        required
        value={baseUrl}
        onChange={({ target }) => setBaseUrl(target.value)}
      />
      {moved && (
        <SecretField
          provider={key.provider}
          hint="A key is bound to its base URL, so a new address needs the secret again."
        />
      )}
      {isProviderId(key.provider) && <RoutingFields provider={key.provider} start={key} />}
    </UpdateKeyDialog>
  );
}
