// What a copy or a replacement takes over of another file's owner, group and permissions.
import * as Effect from "effect/Effect"
import type { IoError } from "../../../IoError.js"
import { unlessRefused } from "./access.js"
import { Permission } from "./options.js"
import type { FileSystem, Stat } from "./service.js"

export const ACCESS_BITS = 0o777

const SET_ID_BITS = Permission.setUid | Permission.setGid

/** The permissions of `model` for a file of `owner`. Under another id, a set-id bit would grant that one's rights. */
const permissionsFor = (owner: Pick<Stat, "uid" | "gid">, model: Stat): number =>
  model.permissions &
  ~(owner.uid === model.uid ? 0 : Permission.setUid) &
  ~(owner.gid === model.gid ? 0 : Permission.setGid)

/** Gives the file at `path`, whose metadata is `made`, the permissions of `model`, if they may be set. */
export const inheritPermissions = (
  fs: FileSystem,
  path: string,
  made: Stat,
  model: Stat,
): Effect.Effect<void, IoError> => {
  const permissions = permissionsFor(made, model)
  return permissions === made.permissions ? Effect.void : unlessRefused(fs.setPermissions(path, permissions))
}

/**
 * As `inheritPermissions`, and the group and the owner too. Each is tried by itself: a member may set the group, and
 * only a privileged process the owner. The owner comes last, since a file that was given away may be out of reach.
 */
export const inheritAccess = (fs: FileSystem, path: string, made: Stat, model: Stat): Effect.Effect<void, IoError> =>
  Effect.gen(function* () {
    const chown = (now: Stat, uid: number | undefined, gid: number | undefined): Effect.Effect<Stat, IoError> =>
      uid === undefined || gid === undefined || (uid === now.uid && gid === now.gid)
        ? Effect.succeed(now)
        : Effect.map(unlessRefused(Effect.as(fs.setOwner(path, { uid, gid }), { uid, gid })), (set) => ({
            ...now,
            ...set,
          }))
    const inGroup = yield* chown(made, made.uid, model.gid)
    // A change of owner clears the set-id bits.
    const permissions = model.permissions & ~SET_ID_BITS
    yield* inheritPermissions(fs, path, inGroup, { ...model, permissions })
    const owned = yield* chown(inGroup, model.uid, inGroup.gid)
    yield* inheritPermissions(fs, path, { ...owned, permissions }, model)
  })
