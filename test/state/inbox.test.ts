import { beforeEach, expect, it } from 'vitest';
import { findSite } from '../../src/radar/site';
import { composeMessage } from '../../src/state/messages/text-message';
import { createBrowser } from './fakes';
import { openTab } from './rig';

const message = (text, site = findSite('TDAL')) => composeMessage('FTM', site, text, Date.UTC(2024, 4, 1));

let browser;
beforeEach(() => void (browser = createBrowser()));

function openInbox() {
  const tab = openTab(browser);
  return {
    ...tab.inbox,
    status: tab.status,
    texts: () => tab.inbox.getState().messages.map(({ product }) => product.text),
  };
}

it('keeps what two tabs receive at once, and deletes only what is asked', () => {
  const [first, second] = [openInbox(), openInbox()];
  const { id } = first.add(1, message('one'), null);
  second.add(2, message('two'), null);
  first.add(1, message('three'), null);
  first.add(1, message('three'), 'Tower');
  first.remove(id);
  expect(openInbox().texts().toSorted()).toEqual(['three', 'two']);
});

it('leaves alone a message of another version, and says so', () => {
  browser.texts.set('tdwr-workstation.inbox.new', '{"version":2}');
  const tab = openInbox();
  expect(tab.texts()).toEqual([]);
  expect(tab.status.getState().log[0].text).toContain('version 2');
  expect(browser.texts.get('tdwr-workstation.inbox.new')).toBe('{"version":2}');
});

it('holds a message that storage has no room for, with a warning', () => {
  const tab = openInbox();
  browser.shared.set = () => {
    throw new Error('quota exceeded');
  };
  tab.add(1, message('one'), null);
  expect(tab.texts()).toEqual(['one']);
  expect(tab.status.getState().alerts[0].text).toContain('quota exceeded');
});

it('when full, deletes a read message before an unread one', () => {
  const tab = openInbox();
  const ids = Array.from({ length: 200 }, (_, index) => tab.add(1, message(`m${index}`), null).id);
  tab.setRead(ids[150], true);
  tab.add(1, message('last'), null);
  expect(tab.texts()).toHaveLength(200);
  expect(tab.texts()).not.toContain('m150');
});

it('marks a message about the simulated radar in its text', () => {
  expect(message('Hail', { ...findSite('TDAL'), id: 'TSIM' }).text).toBe('SIMULATED\nHail');
});
